import { rowOf, zeros, type Matrix } from '../support/matrix.ts'
import type { Random } from '../support/random.ts'

function squaredDistance(points: Matrix, point: number, centres: Matrix, centre: number): number {
  const { columns } = points
  let total = 0
  for (let d = 0; d < columns; d++) {
    const difference = points.data[point * columns + d] - centres.data[centre * columns + d]
    total += difference * difference
  }
  return total
}

/** k-means++: each centre is a point drawn in proportion to its squared distance from the rest. */
function seedCentres(points: Matrix, count: number, random: Random): Matrix {
  const centres = zeros(count, points.columns)
  const distances = new Float64Array(points.rows).fill(Infinity)
  let chosen = Math.floor(random() * points.rows)
  for (let centre = 0; centre < count; centre++) {
    rowOf(centres, centre).set(rowOf(points, chosen))
    let total = 0
    for (let point = 0; point < points.rows; point++) {
      distances[point] = Math.min(distances[point], squaredDistance(points, point, centres, centre))
      total += distances[point]
    }
    let remaining = random() * total
    for (chosen = 0; chosen < points.rows - 1; chosen++) {
      remaining -= distances[chosen]
      if (remaining <= 0) break
    }
  }
  return centres
}

/**
 * Moves each point to its nearest centre; the first, among equals. Its present centre is usually
 * that one, and bounds the distance, so most others are ruled out after a few dimensions.
 */
function assign(points: Matrix, centres: Matrix, clusters: Int32Array): void {
  const { columns } = points
  const [coordinates, point] = [new Float64Array(centres.data), new Float64Array(columns)]
  for (let row = 0; row < points.rows; row++) {
    for (let d = 0; d < columns; d++) point[d] = points.data[row * columns + d]
    let nearest = squaredDistance(points, row, centres, clusters[row])
    for (let centre = centres.rows - 1; centre >= 0; centre--) {
      let distance = 0
      for (let d = 0; d < columns && distance <= nearest; d++) {
        const difference = point[d] - coordinates[centre * columns + d]
        distance += difference * difference
      }
      if (distance > nearest) continue
      nearest = distance
      clusters[row] = centre
    }
  }
}

/** Lloyd's algorithm. Returns each point's cluster. */
export function kMeans(points: Matrix, count: number, random: Random, iterations = 10): Int32Array {
  const centres = seedCentres(points, count, random)
  const clusters = new Int32Array(points.rows)
  for (let iteration = 0; iteration < iterations; iteration++) {
    const sums = new Float64Array(centres.data.length)
    const sizes = new Int32Array(count)
    assign(points, centres, clusters)
    for (let point = 0; point < points.rows; point++) {
      sizes[clusters[point]]++
      for (let d = 0; d < points.columns; d++) {
        sums[clusters[point] * points.columns + d] += points.data[point * points.columns + d]
      }
    }
    sums.forEach((total, i) => {
      const size = sizes[Math.floor(i / points.columns)]
      if (size > 0) centres.data[i] = total / size
    })
  }
  return clusters
}
