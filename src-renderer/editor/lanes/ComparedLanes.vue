<!-- Each compared detector's labels for this song, from when it was held out. -->
<script setup lang="ts">
import type { Segment } from '#shared/timeline/segment.ts'
import { withLabel } from '#shared/timeline/spans.ts'
import DrawnCanvas from '../../components/DrawnCanvas.vue'
import type { Surface } from '../../components/surface.ts'
import { useQuery } from '../../composables/use-query.ts'
import { paintLabelBlocks } from '../painters/segments.ts'
import { placeSpans } from '../painters/spans.ts'
import { useSession } from '../session.ts'
import LaneRow from './LaneRow.vue'

const { timeline, viewport } = useSession()
const compared = useQuery('compare.labels', () => ({ songId: timeline.detail.song.id }), [])

function painterOf(segments: Segment[]): (surface: Surface) => void {
  const sung = withLabel(segments, 'vocal').map((each) => ({ ...each, source: 'model' as const }))
  return (surface) => paintLabelBlocks(surface, placeSpans(sung, viewport))
}
</script>

<template>
  <LaneRow
    v-if="compared.error"
    title="Compared"
    :height="22"
    :note="`Not available. ${compared.error}`"
  />
  <LaneRow
    v-for="{ method, title, segments } in compared.data"
    :key="method"
    :title="`Vocal by ${title}`"
    :height="22"
  >
    <template #heading
      ><span class="clip" :title="title">{{ title }}</span></template
    >
    <DrawnCanvas :draw="painterOf(segments)" />
  </LaneRow>
</template>
