import type { Bounds } from '../math/point'
import { clamp } from '../math/scalar'

/** Finds the things near a place without asking all of them. */
export class Buckets<T> {
  private readonly lists: T[][]

  /** `side` by `side` buckets over `area`. */
  constructor(
    private readonly area: Bounds,
    private readonly side: number,
  ) {
    this.lists = Array.from({ length: side * side }, () => [])
  }

  add(thing: T, bounds: Bounds): void {
    for (const list of this.under(bounds)) list.push(thing)
  }

  /** A thing may be in several of the lists. */
  under({ minX, minY, maxX, maxY }: Bounds): T[][] {
    const { area, side } = this
    const step = (value: number, low: number, high: number): number =>
      clamp(Math.floor(((value - low) / (high - low)) * side), 0, side - 1)
    const left = step(minX, area.minX, area.maxX)
    const right = step(maxX, area.minX, area.maxX)
    const last = step(maxY, area.minY, area.maxY)
    const found: T[][] = []
    for (let row = step(minY, area.minY, area.maxY); row <= last; row++) {
      for (let column = left; column <= right; column++) found.push(this.lists[row * side + column])
    }
    return found
  }
}
