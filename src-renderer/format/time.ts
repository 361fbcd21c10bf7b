/** "3:07", "1:02:03", or with decimals "3:07.25". */
export function formatTime(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals
  const ticks = Math.round(Math.max(0, seconds) * scale)
  const minutes = Math.floor(ticks / (60 * scale))
  const rest = ((ticks % (60 * scale)) / scale).toFixed(decimals)
  const tail = rest.padStart(decimals > 0 ? decimals + 3 : 2, '0')
  if (minutes < 60) return `${minutes}:${tail}`
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${tail}`
}

/** Reads "83.4", "83,4", "1:23.4" or "0:01:23.4" as seconds. Undefined for anything else. */
export function parseTime(text: string): number | undefined {
  const time = text.trim().replace(',', '.')
  if (!/^(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(time)) return undefined
  return time.split(':').reduce((total, part) => total * 60 + Number(part), 0)
}

/** "4.2 s", "45 s", "3 min 20 s", "2 h 5 min". */
export function formatLength(seconds: number): string {
  if (seconds < 9.95) return `${Number(seconds.toFixed(1))} s`
  const whole = Math.round(seconds)
  if (whole < 60) return `${whole} s`
  const [large, small, units] =
    whole < 3600
      ? [Math.floor(whole / 60), whole % 60, ['min', 's']]
      : [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, ['h', 'min']]
  return small === 0 ? `${large} ${units[0]}` : `${large} ${units[0]} ${small} ${units[1]}`
}

export function formatDate(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
}
