export interface KeyPress {
  key: string
  code: string
  ctrlKey: boolean
  metaKey: boolean
  altKey: boolean
  shiftKey: boolean
}

const GLYPHS: Partial<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Backspace: '⌫',
  Delete: 'Del',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
}

function keyName({ key, code }: KeyPress): string {
  if (key === ' ') return 'Space'
  // By position, so that number keys work with Shift, and letters on a non-Latin layout.
  const digit = /^Digit(\d)$/.exec(code)
  if (digit && !/[?=+\-/[\]]/.test(key)) return digit[1]
  if (/^Key/.test(code) && /^\P{ASCII}$/u.test(key)) return code.slice(3)
  return key.length === 1 ? key.toUpperCase() : key
}

/** A key press as bindings name it: "S", "Shift+M", "Mod+Z", "?". */
export function chordOf(press: KeyPress): string {
  const name = keyName(press)
  // Which of Shift and AltGr a symbol needs depends on the layout.
  const isSymbol = /^[^A-Z\d]$/.test(name)
  const hasMod = press.metaKey || (press.ctrlKey && !(isSymbol && press.altKey))
  return [
    hasMod && 'Mod',
    press.altKey && !isSymbol && 'Alt',
    press.shiftKey && !isSymbol && 'Shift',
    name,
  ]
    .filter(Boolean)
    .join('+')
}

export function isModifier({ key }: KeyPress): boolean {
  return ['Control', 'Meta', 'Alt', 'AltGraph', 'Shift', 'CapsLock'].includes(key)
}

export function formatChord(chord: string, isMac: boolean): string {
  return chord.replace(/\w{2,}/g, (word) =>
    word === 'Mod' ? (isMac ? '⌘' : 'Ctrl') : (GLYPHS[word] ?? word),
  )
}
