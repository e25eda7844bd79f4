import { nextCorner, turn } from '../math/plane'
import type { Sheet } from './sheet'

const MOST_ROUNDS = 500
/** Of the residual's square. */
const PRECISION = 1e-9

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

/**
 * Blurs values over a sheet, by about `reaches` at each point and never across a gap: one implicit step of the heat
 * equation, u − reach²·Δu = values, with linear elements and conjugate gradients.
 */
export function diffusionOver(sheet: Sheet, reaches: Float64Array): (values: Float64Array) => Float64Array {
  const { points, triangles, areas } = sheet
  const masses = areas.map((area, i) => (area > 0 ? area / reaches[i] ** 2 : 1))
  const diagonal = masses.slice()
  const starts = Int32Array.from(triangles)
  const ends = starts.map((_, corner) => triangles[nextCorner(corner)])
  const conductances = new Float64Array(triangles.length)
  for (let edge = 0; edge < starts.length; edge++) {
    const [a, b, c] = [points[starts[edge]], points[ends[edge]], points[ends[nextCorner(edge)]]]
    conductances[edge] = ((a.x - c.x) * (b.x - c.x) + (a.y - c.y) * (b.y - c.y)) / (2 * Math.abs(turn(a, b, c)))
    diagonal[starts[edge]] += conductances[edge]
    diagonal[ends[edge]] += conductances[edge]
  }

  const product = new Float64Array(points.length)
  const multiply = (vector: Float64Array): void => {
    for (let i = 0; i < product.length; i++) product[i] = masses[i] * vector[i]
    for (let edge = 0; edge < starts.length; edge++) {
      const flow = conductances[edge] * (vector[starts[edge]] - vector[ends[edge]])
      product[starts[edge]] += flow
      product[ends[edge]] -= flow
    }
  }
  const enough = PRECISION * masses.reduce((sum, mass, i) => sum + (areas[i] > 0 ? mass ** 2 / diagonal[i] : 0), 0)

  return (values) => {
    const result = values.slice()
    multiply(result)
    const residual = values.map((value, i) => masses[i] * value - product[i])
    const direction = residual.map((value, i) => value / diagonal[i])
    let error = dot(residual, direction)
    for (let round = 0; round < MOST_ROUNDS && error > enough; round++) {
      multiply(direction)
      const step = error / dot(direction, product)
      const before = error
      error = 0
      for (let i = 0; i < result.length; i++) {
        result[i] += step * direction[i]
        residual[i] -= step * product[i]
        error += (residual[i] * residual[i]) / diagonal[i]
      }
      for (let i = 0; i < result.length; i++) direction[i] = residual[i] / diagonal[i] + (error / before) * direction[i]
    }
    return result
  }
}
