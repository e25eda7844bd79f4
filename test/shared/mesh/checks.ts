/** Slow, plain geometry that shares nothing with the code under test. */
import fc from 'fast-check'
import { expect } from 'vitest'
import type { Bitmap } from '../../../shared/image/bitmap'
import type { Shape } from '../../../shared/mesh/shape'
import { between } from '../../support/numbers'
import { CLEAR, painted, WHITE } from '../../support/pixels'

export type Pair = readonly [number, number]

export const at = (points: readonly number[], index: number): Pair => [points[index * 2], points[index * 2 + 1]]
export const side = (a: Pair, b: Pair, c: Pair): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
export const sidesOf = <T>(loop: readonly T[]): [T, T][] => loop.map((item, i) => [item, loop[(i + 1) % loop.length]])
export const areaOf = (loop: readonly Pair[]): number => sum(sidesOf(loop).map(([a, b]) => side([0, 0], a, b) / 2))
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0)

export const threes = (list: readonly number[]): number[][] =>
  Array.from({ length: list.length / 3 }, (_, i) => list.slice(i * 3, i * 3 + 3))

export const cornersOf = (points: readonly number[], triangles: readonly number[]): Pair[][] =>
  threes(triangles).map((corners) => corners.map((index) => at(points, index)))

export const loopsOf = ({ points, outline }: Shape): Pair[][] => outline.map((loop) => loop.map((i) => at(points, i)))

export const mask = (width: number, height: number, isArt: (x: number, y: number) => boolean): Bitmap =>
  painted(width, height, (x, y) => (isArt(x, y) ? WHITE : CLEAR))

export function encloses(loop: readonly Pair[], [x, y]: Pair): boolean {
  const right = sidesOf(loop).filter(
    ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]),
  )
  return right.length % 2 === 1
}

export function gap([x, y]: Pair, a: Pair, b: Pair): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]]
  const t = Math.min(Math.max(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy), 0), 1)
  return Math.hypot(a[0] + dx * t - x, a[1] + dy * t - y)
}

/** Counter-clockwise triangles whose inner edges cancel, leaving just the outline, cover it exactly once. */
export function expectTiling(shape: Shape, triangles: readonly number[]): void {
  const loops = loopsOf(shape)
  const isHole = (loop: Pair[]): boolean => loops.filter((o) => o !== loop && encloses(o, loop[0])).length % 2 === 1
  const areas = cornersOf(shape.points, triangles).map(areaOf)
  expect(Math.min(...areas)).toBeGreaterThan(1e-6)
  expect(sum(areas)).toBeCloseTo(sum(loops.map((loop) => Math.abs(areaOf(loop)) * (isHole(loop) ? -1 : 1))), 4)

  const edges = threes(triangles).flatMap(sidesOf)
  const names = new Set(edges.map(String))
  const name = (edge: number[]): string => String(edge.toSorted())
  expect(names.size).toBe(edges.length)
  const unpaired = edges.filter(([a, b]) => !names.has(`${b},${a}`))
  expect(unpaired.map(name).sort()).toEqual(shape.outline.flatMap(sidesOf).map(name).sort())
}

export function expectNoContact({ points, outline }: Shape): void {
  const edges = outline.flatMap(sidesOf).map(([i, j]) => ({ i, j, a: at(points, i), b: at(points, j) }))
  const contacts = edges.filter(({ i, j, a, b }) =>
    edges.some((other) => {
      if (other.i === i || other.i === j) return false
      const [c, d] = [other.a, other.b]
      const crossed = side(a, b, c) * side(a, b, d) < -1e-9 && side(c, d, a) * side(c, d, b) < -1e-9
      return crossed || gap(c, a, b) < 1e-3
    }),
  )
  expect(contacts).toEqual([])
}

/** The pixels above an alpha of which the place (u, v), each from 0 to 1, is in no triangle. */
export function missed({ width, height, data }: Bitmap, triangles: Pair[][], [u, v]: Pair, alpha = 0): number {
  const covered = new Uint8Array(width * height)
  for (const [a, b, c] of triangles) {
    const [xs, ys] = [0, 1].map((k) => [a[k], b[k], c[k]])
    const [right, bottom] = [Math.min(Math.max(...xs), width - 1), Math.min(Math.max(...ys), height - 1)]
    const [left, top] = [xs, ys].map((values) => Math.max(Math.floor(Math.min(...values)) - 1, 0))
    const sign = Math.sign(side(a, b, c))
    for (let y = top; y <= bottom && sign !== 0; y++) {
      for (let x = left; x <= right; x++) {
        const p: Pair = [x + u, y + v]
        if (Math.min(side(a, b, p) * sign, side(b, c, p) * sign, side(c, a, p) * sign) > -1e-7)
          covered[y * width + x] = 1
      }
    }
  }
  return covered.filter((flag, i) => flag === 0 && data[i * 4 + 3] > alpha).length
}

/** Discs that toggle what is under them, which makes islands, holes and thin horns. */
export const blobs: fc.Arbitrary<Bitmap> = fc
  .record({
    width: fc.integer({ min: 1, max: 140 }),
    height: fc.integer({ min: 1, max: 140 }),
    discs: fc.array(fc.tuple(between(0, 1), between(0, 1), between(0.5, 40)), { minLength: 1, maxLength: 9 }),
  })
  .map(({ width, height, discs }) =>
    mask(
      width,
      height,
      (x, y) => discs.filter(([u, v, r]) => Math.hypot(x - u * width, y - v * height) < r).length % 2 === 1,
    ),
  )

/** 16 px pixel art: a head, a body, arms one pixel thick, and legs one pixel apart on each side of x = 7.5. */
export const FIGURE = mask(16, 16, (x, y) => {
  const across = Math.abs(x - 7)
  return y < 4 ? across < 2 : y < 9 ? across < 3 || (y === 5 && across < 7) : across === 1 || across === 2
})

export function noise(width: number, height: number, density: number, seed: number): Bitmap {
  let state = seed
  return mask(width, height, () => (state = (state * 48271) % 2147483647) / 2147483647 < density)
}
