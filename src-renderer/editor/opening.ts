import type { LocationQuery } from 'vue-router'

/** Where a link opens a song: `?at=12.5`, with `&until=14` to select, and `&compared` for lanes. */
export interface Opening {
  atSeconds: number
  untilSeconds: number
  isCompared: boolean
}

export function openingOf(query: LocationQuery): Opening {
  const seconds = (value: unknown): number =>
    Number.isFinite(Number(value)) ? Math.max(0, Number(value)) : 0
  return {
    atSeconds: seconds(query.at),
    untilSeconds: seconds(query.until),
    isCompared: 'compared' in query,
  }
}
