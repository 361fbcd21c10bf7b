/** Row-major. Rows are frames or examples; columns are features. */
export interface Matrix {
  rows: number
  columns: number
  data: Float32Array
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, data: new Float32Array(rows * columns) }
}

/** A view, not a copy. */
export function rowOf({ columns, data }: Matrix, row: number): Float32Array {
  return data.subarray(row * columns, (row + 1) * columns)
}

/** A view of rows `start` up to `end`, clipped to the matrix. */
export function rowRange({ rows, columns, data }: Matrix, start: number, end: number): Matrix {
  const first = Math.min(Math.max(start, 0), rows)
  const last = Math.min(Math.max(end, first), rows)
  return { rows: last - first, columns, data: data.subarray(first * columns, last * columns) }
}

export function fromRows(rows: readonly ArrayLike<number>[], columns = rows[0].length): Matrix {
  const matrix = zeros(rows.length, columns)
  rows.forEach((row, i) => matrix.data.set(row, i * columns))
  return matrix
}

export function selectRows(matrix: Matrix, rows: readonly number[]): Matrix {
  return fromRows(
    rows.map((row) => rowOf(matrix, row)),
    matrix.columns,
  )
}

/** At most `limit` rows, evenly spread. */
export function thinRows(matrix: Matrix, limit: number): Matrix {
  if (matrix.rows <= limit) return matrix
  const rows = Array.from({ length: limit }, (_, i) => Math.floor((i * matrix.rows) / limit))
  return selectRows(matrix, rows)
}

export function stackRows(parts: readonly Matrix[], columns = parts[0].columns): Matrix {
  const stacked = zeros(sum(parts.map((part) => part.rows)), columns)
  let offset = 0
  for (const part of parts) {
    stacked.data.set(part.data, offset)
    offset += part.data.length
  }
  return stacked
}

export function joinColumns(parts: readonly Matrix[]): Matrix {
  const joined = zeros(parts[0].rows, sum(parts.map((part) => part.columns)))
  let offset = 0
  for (let row = 0; row < joined.rows; row++) {
    for (const { columns, data } of parts) {
      for (let i = row * columns; i < (row + 1) * columns; i++) joined.data[offset++] = data[i]
    }
  }
  return joined
}

/** Each column's mean and maximum-likelihood variance. */
export function columnMoments({ rows, columns, data }: Matrix): {
  means: Float64Array
  variances: Float64Array
} {
  const means = new Float64Array(columns)
  const variances = new Float64Array(columns)
  for (let at = 0; at < data.length; at += columns) {
    for (let d = 0; d < columns; d++) means[d] += data[at + d] / rows
  }
  for (let at = 0; at < data.length; at += columns) {
    for (let d = 0; d < columns; d++) variances[d] += (data[at + d] - means[d]) ** 2 / rows
  }
  return { means, variances }
}

export function sum(values: Iterable<number>): number {
  let total = 0
  for (const value of values) total += value
  return total
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

export function scaleInPlace(values: Float32Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor
}

/** A vector of zeros stays as it is. */
export function toUnitLength(vector: Float32Array): Float32Array {
  const length = Math.sqrt(dot(vector, vector)) || 1
  return vector.map((x) => x / length)
}

/** The index of the largest value; the first, among equals. */
export function argmax(values: ArrayLike<number>): number {
  let best = 0
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i
  return best
}

/** The mean of every `size` rows. The last group may be smaller. */
export function poolRows({ rows, columns, data }: Matrix, size: number): Matrix {
  const pooled = zeros(Math.ceil(rows / size), columns)
  for (let row = 0; row < rows; row++) {
    const group = Math.floor(row / size)
    const count = Math.min(size, rows - group * size)
    for (let d = 0; d < columns; d++)
      pooled.data[group * columns + d] += data[row * columns + d] / count
  }
  return pooled
}
