/** Hands the keyboard back to the shortcuts. */
export function focusTimeline(): void {
  document.getElementById('timeline')?.focus()
}
