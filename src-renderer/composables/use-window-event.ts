import { onScopeDispose } from 'vue'

/** Listens on the window for as long as the component lives. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => unknown,
  options: EventListenerOptions = {},
): void {
  window.addEventListener(type, listener, options)
  onScopeDispose(() => window.removeEventListener(type, listener, options))
}
