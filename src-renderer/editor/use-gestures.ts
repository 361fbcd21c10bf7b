import { computed, ref, type Ref } from 'vue'
import { SHORTEST_SEGMENT_SECONDS } from '#shared/timeline/edits.ts'
import { roundSeconds } from '#shared/timeline/segment.ts'
import { indexAfter } from '#shared/timeline/spans.ts'
import { nearest } from './candidates.ts'
import { useSession } from './session.ts'
import { useCandidates } from './use-candidates.ts'
import { clamp } from './viewport.ts'

const GRAB_PIXELS = 6
const SNAP_PIXELS = 7
/** A shakier click than this is a drag. */
const CLICK_PIXELS = 3

interface Press {
  x: number
  seconds: number
  boundarySeconds: number | undefined
  isDrag: boolean
}

/** The pointer on the lanes: click to seek, drag a boundary or a span, wheel to pan and zoom. */
export function useGestures(axis: Readonly<Ref<HTMLElement | null>>) {
  const { timeline, viewport, cursor, drafts, listening } = useSession()
  const candidates = useCandidates()
  const isOverBoundary = ref(false)
  const boundaries = computed(() =>
    timeline.detail.segments.slice(1).map((each) => each.startSeconds),
  )
  let press: Press | undefined

  const xOf = ({ clientX }: MouseEvent): number =>
    clientX - (axis.value?.getBoundingClientRect().left ?? 0)

  function boundaryUnder(event: MouseEvent): number | undefined {
    if (!(event.target as Element).closest('[data-boundaries]')) return undefined
    const reachSeconds = GRAB_PIXELS / viewport.pixelsPerSecond
    return nearest(boundaries.value, viewport.secondsAt(xOf(event)), reachSeconds)
  }

  function snapped(seconds: number, { altKey }: MouseEvent, others: number[] = []): number {
    const { bic, glr } = candidates.value
    const targets = altKey ? [] : [...bic, ...glr, ...others]
    return (
      nearest(targets, seconds, SNAP_PIXELS / viewport.pixelsPerSecond) ?? roundSeconds(seconds)
    )
  }

  function dragBoundary(fromSeconds: number, seconds: number): void {
    const { segments } = timeline.detail
    const right = indexAfter(segments, fromSeconds)
    // A refresh may have taken the boundary away.
    if (segments.at(right)?.startSeconds !== fromSeconds) return
    const earliest = segments[right - 1].startSeconds + SHORTEST_SEGMENT_SECONDS
    const latest = segments[right].endSeconds - SHORTEST_SEGMENT_SECONDS
    drafts.boundary = { fromSeconds, toSeconds: clamp(seconds, earliest, latest) }
  }

  function pointerdown(event: PointerEvent): void {
    const x = xOf(event)
    if (event.button !== 0 || x < 0 || x > viewport.width) return
    press = {
      x,
      seconds: viewport.secondsAt(x),
      boundarySeconds: boundaryUnder(event),
      isDrag: false,
    }
    ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
  }

  function pointermove(event: PointerEvent): void {
    if (!press) {
      isOverBoundary.value = boundaryUnder(event) !== undefined
      return
    }
    const x = xOf(event)
    press.isDrag ||= Math.abs(x - press.x) > CLICK_PIXELS
    if (!press.isDrag) return
    const inside = clamp(x, 0, viewport.width)
    viewport.scrollTo(viewport.startSeconds + (x - inside) / viewport.pixelsPerSecond / 4)
    const seconds = viewport.secondsAt(inside)
    if (press.boundarySeconds !== undefined) {
      dragBoundary(press.boundarySeconds, snapped(seconds, event))
      return
    }
    // A span snaps to the segments' own boundaries too, or it would leave slivers beside them.
    const edges = [0, ...boundaries.value, viewport.durationSeconds]
    const ends = [press.seconds, seconds].map((each) => snapped(each, event, edges))
    const [startSeconds, endSeconds] = [Math.min(...ends), Math.max(...ends)]
    if (endSeconds - startSeconds >= SHORTEST_SEGMENT_SECONDS)
      cursor.selectRange({ startSeconds, endSeconds })
  }

  async function pointerup(): Promise<void> {
    const ended = press
    press = undefined
    if (!ended) return
    if (!ended.isDrag) cursor.seek(ended.seconds)
    else if (ended.boundarySeconds !== undefined) await drafts.dropBoundary()
    else if (!listening.playback.isPlaying) listening.playback.seek(cursor.target.startSeconds)
  }

  function pointercancel(): void {
    press = drafts.boundary = undefined
  }

  function dblclick(event: MouseEvent): void {
    if (xOf(event) >= 0) cursor.playTarget()
  }

  function wheel(event: WheelEvent): void {
    const x = xOf(event)
    if (x < 0) return
    event.preventDefault()
    if (event.ctrlKey || event.metaKey) {
      viewport.zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 100), viewport.secondsAt(x))
    } else {
      viewport.scrollTo(
        viewport.startSeconds + (event.deltaX || event.deltaY) / viewport.pixelsPerSecond,
      )
    }
  }

  return {
    isOverBoundary,
    listeners: { pointerdown, pointermove, pointerup, pointercancel, dblclick, wheel },
  }
}
