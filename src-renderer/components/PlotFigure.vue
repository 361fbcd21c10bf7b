<!-- A plot that fits its box and can be saved. Import it lazily: the library is large. -->
<script setup lang="ts">
import { Download } from '@lucide/vue'
import { plot, type PlotOptions } from '@observablehq/plot'
import { useTemplateRef, watchPostEffect } from 'vue'
import { saveText } from '../api/files.ts'
import { useSize } from '../composables/use-size.ts'

const { title, options } = defineProps<{
  title: string
  /** What the plot shows, for someone who cannot see it. */
  description: string
  options: PlotOptions
}>()
const frame = useTemplateRef<HTMLElement>('frame')
const size = useSize(frame)

watchPostEffect(() => {
  if (size.width === 0) return
  const chart = plot({ width: size.width, style: { font: 'inherit' }, ...options })
  // The plot labels its groups, which have no role; the frame speaks for all of them.
  chart.setAttribute('aria-hidden', 'true')
  frame.value?.replaceChildren(chart)
})

/** Drawn again, in black on white whatever the theme. */
function save(): void {
  const chart = plot({
    width: size.width,
    style: { color: 'black', background: 'white' },
    ...options,
  })
  const fileName = `${title.toLowerCase().replace(/\W+/g, '-')}.svg`
  saveText({ fileName, text: new XMLSerializer().serializeToString(chart) })
}
</script>

<template>
  <section class="card" :aria-label="title">
    <div class="heading row">
      <h3 class="grow">{{ title }}</h3>
      <slot />
      <button class="button pill quiet" :aria-label="`Save as SVG: ${title}`" @click="save">
        <Download /> SVG
      </button>
    </div>
    <div ref="frame" class="frame" role="img" :aria-label="description" />
  </section>
</template>

<style scoped>
.card {
  min-width: 0;
}

.heading {
  margin: -4px -6px 4px 0;
}

.frame {
  font-size: 11px;
}

.frame :deep(svg) {
  margin: auto;
}
</style>
