import { computed, reactive, watch } from 'vue'
import { nameKey } from '#shared/text.ts'
import { useQuery } from '../composables/use-query.ts'
import { SINGER_ACTIONS } from '../keys/actions.ts'
import type { Timeline } from './use-timeline.ts'

/** The keys after these are kept for names that the user types. */
const MOST_SUGGESTED = 5

/**
 * The singer on each number key: this song's singers first, then the library's most frequent.
 * A name keeps its key while the song is open.
 */
export function useSingerKeys(timeline: Timeline, isReady: () => boolean): { names: string[] } {
  const names = reactive<string[]>([])
  const library = useQuery('singers.list', () => (isReady() ? {} : null), [])
  const inSong = computed(() => {
    const { song, segments, turns } = timeline.detail
    const own = song.singer ? [song.singer.name] : []
    const named = segments.flatMap(({ singers }) => singers)
    return [...new Set([...own, ...named, ...turns.map(({ singer }) => singer.name)])]
  })
  const hasKey = (name: string): boolean => names.some((each) => nameKey(each) === nameKey(name))

  watch(
    inSong,
    (singers) => {
      for (const name of singers.filter((each) => !hasKey(each))) {
        const unused = names.findLastIndex((each) => !singers.includes(each))
        if (names.length < SINGER_ACTIONS.length) names.push(name)
        else if (unused >= 0) names[unused] = name
      }
    },
    { immediate: true },
  )
  watch(
    () => library.data,
    (singers = []) => {
      for (const { name } of singers.toSorted((a, b) => b.songCount - a.songCount)) {
        if (names.length >= MOST_SUGGESTED) break
        if (!hasKey(name)) names.push(name)
      }
    },
  )
  return { names }
}
