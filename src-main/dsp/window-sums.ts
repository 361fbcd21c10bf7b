const CHUNK_ROWS = 30

/**
 * Sums any run of rows, into a buffer that the next call overwrites. A running total would be
 * quicker still, but its rounding depends on the rows before the run, which a stream has forgotten.
 */
export function windowSums(
  rows: Float64Array,
  columns: number,
): (first: number, end: number) => Float64Array {
  const chunks = new Float64Array(rows.length)
  const hasChunk = new Uint8Array(rows.length / columns)
  const sums = new Float64Array(columns)

  function add(to: Float64Array, toRow: number, from: Float64Array, fromRow: number): void {
    for (let d = 0; d < columns; d++) to[toRow * columns + d] += from[fromRow * columns + d]
  }

  return (first, end) => {
    sums.fill(0)
    let row = first
    for (; row + CHUNK_ROWS <= end; row += CHUNK_ROWS) {
      if (!hasChunk[row]) for (let i = 0; i < CHUNK_ROWS; i++) add(chunks, row, rows, row + i)
      hasChunk[row] = 1
      add(sums, 0, chunks, row)
    }
    for (; row < end; row++) add(sums, 0, rows, row)
    return sums
  }
}
