/** The rows whose flag is set, then the others, each in their order. A typed array's `filter` is slow. */
export function partitionRows(rows: Int32Array, flags: Uint8Array): [Int32Array, Int32Array] {
  const [flagged, others] = [new Int32Array(rows.length), new Int32Array(rows.length)]
  let count = 0
  for (let i = 0; i < rows.length; i++) {
    flagged[count] = others[i - count] = rows[i]
    count += flags[rows[i]]
  }
  return [flagged.subarray(0, count), others.subarray(0, rows.length - count)]
}
