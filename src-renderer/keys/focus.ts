/** Decides whether a key press is a shortcut, or belongs to whatever has the focus. */

const TYPED_IN = 'textarea, input:not([type=checkbox], [type=radio], [type=range])'
const OVERLAYS = '[role=dialog], [role=menu]'
const STEERED = 'input[type=radio], input[type=range], select'

/** Someone who clicks a button and then presses Space means "play", not that button again. */
let hasTabbed = false
window.addEventListener('pointerdown', () => (hasTabbed = false), true)
window.addEventListener('keydown', ({ key }) => (hasTabbed ||= key === 'Tab'), true)

export function isTyping(): boolean {
  return document.activeElement?.matches(TYPED_IN) ?? false
}

export function isForControl({
  target,
  key,
  isComposing,
  defaultPrevented,
}: KeyboardEvent): boolean {
  if (isComposing || defaultPrevented || isTyping()) return true
  if (!(target instanceof Element)) return false
  if (target.closest(OVERLAYS) ?? document.querySelector(OVERLAYS)) return true
  if (!hasTabbed) return false
  if (key === ' ' || key === 'Enter') return target.matches('button, a, input, select, summary')
  return /^(Arrow|Home|End|Page)/.test(key) && target.matches(STEERED)
}
