import { argmax, type Matrix } from '../support/matrix.ts'

/** The run of states with the highest total score (steps by states), when each change has a cost. */
export function bestPath(
  { rows, columns, data }: Matrix,
  changeCost: (step: number) => number,
): Int32Array {
  const totals = new Float64Array(columns)
  const leaders = new Int32Array(rows)
  const changed = new Uint8Array(rows * columns)
  for (let step = 0; step < rows; step++) {
    const byChanging = totals[(leaders[step] = argmax(totals))] - changeCost(step)
    for (let state = 0, at = step * columns; state < columns; state++, at++) {
      changed[at] = Number(byChanging > totals[state])
      totals[state] = Math.max(totals[state], byChanging) + data[at]
    }
  }
  const path = new Int32Array(rows)
  for (let step = rows - 1, state = argmax(totals); step >= 0; step--) {
    path[step] = state
    if (changed[step * columns + state]) state = leaders[step]
  }
  return path
}
