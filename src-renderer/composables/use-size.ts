import { shallowReactive, watch, type Ref } from 'vue'

export interface Size {
  width: number
  height: number
}

/** An element's size in CSS pixels; zero until it is mounted. */
export function useSize(element: Readonly<Ref<HTMLElement | null>>): Size {
  const size = shallowReactive({ width: 0, height: 0 })
  watch(
    element,
    (target, _, onCleanup) => {
      if (!target) return
      const measure = (): void => {
        size.width = target.clientWidth
        size.height = target.clientHeight
      }
      const observer = new ResizeObserver(measure)
      observer.observe(target)
      measure()
      onCleanup(() => observer.disconnect())
    },
    { flush: 'post' },
  )
  return size
}
