/**
 * Spine gives a weighted vertex a position in the space of each of its bones. This works back from those to one
 * position for each vertex and one bind matrix for each bone.
 */
import { InputError } from '../../../errors'
import {
  apply,
  applyToVector,
  concat,
  IDENTITY,
  invert,
  linearOf,
  translation,
  type Matrix,
} from '../../../math/affine'
import { fitAffine, type Match } from '../../../math/fit'
import { add, distance, multiply, ORIGIN, subtract, type Point } from '../../../math/point'
import { groupBy } from '../../../model/query'

export interface Influence {
  /** A place among the file's bones. */
  readonly bone: number
  readonly vertex: number
  /** In the bone's space. */
  readonly local: Point
  readonly weight: number
}

/** In the order of the file, which is also that of a deform key's offsets. */
export function influencesOf(values: readonly number[], count: number, bones: number): Influence[] {
  const influences: Influence[] = []
  let at = 0
  for (let vertex = 0; vertex < count; vertex++) {
    const end = at + 1 + values[at] * 4
    if (!(values[at] >= 1 && Number.isInteger(values[at]) && end <= values.length))
      throw new InputError('its weighted vertices are cut short')
    for (at++; at < end; at += 4) {
      const [bone, x, y, weight] = values.slice(at, at + 4)
      if (!Number.isInteger(bone) || bone < 0 || bone >= bones)
        throw new InputError(`it is bound to a bone number ${bone} that is not there`)
      influences.push({ bone, vertex, local: { x, y }, weight })
    }
  }
  return influences
}

/** The sum, for each vertex, of its influences' weights times what `valueOf` gives for each. */
export function weightedSums(
  influences: readonly Influence[],
  valueOf: (influence: Influence, i: number) => Point,
): Point[] {
  const sums: Point[] = []
  influences.forEach((influence, i) => {
    sums[influence.vertex] = add(sums[influence.vertex] ?? ORIGIN, multiply(valueOf(influence, i), influence.weight))
  })
  return sums
}

/** Positions are stored to two decimals, so they agree to about this many pixels at best. */
const AGREED = 0.03

const misfit = (m: Matrix, matches: readonly Match[]): number =>
  matches.reduce((most, [from, to]) => Math.max(most, distance(apply(m, from), to)), 0)

/** `guess` if it fits; else the best map, which for points on one line is the guess, turned and scaled to suit. */
function bindFor(matches: readonly Match[], guess: Matrix): Matrix {
  if (misfit(guess, matches) <= AGREED) return guess
  const fitted = fitAffine(matches)
  if (fitted && invert(fitted)) return fitted
  const [first] = matches
  const far = matches.reduce((best, match) =>
    distance(match[0], first[0]) > distance(best[0], first[0]) ? match : best,
  )
  const [from, to] = [applyToVector(guess, subtract(far[0], first[0])), subtract(far[1], first[1])]
  const [here, there] = [from, to].map(({ x, y }): Matrix => (Math.hypot(x, y) > 0.5 ? [x, y, -y, x, 0, 0] : IDENTITY))
  const linear = concat(concat(there, invert(here) ?? IDENTITY), linearOf(guess))
  const { x, y } = subtract(first[1], apply(linear, first[0]))
  return concat(translation(x, y), linear)
}

export interface Bound {
  readonly positions: readonly Point[]
  readonly binds: ReadonlyMap<number, Matrix>
  /** In pixels: the most that a vertex can be off, where the file's positions agree with no bind pose. */
  readonly error: number
  /** Turns an offset for each influence into one for each position, which has the same effect at rest. */
  offsetsFor(offsets: readonly Point[]): Point[]
}

/** `worldOf` gives a bone's world matrix at rest, where the result is exact in any case. */
export function bindVertices(influences: readonly Influence[], worldOf: (bone: number) => Matrix): Bound {
  const waiting = groupBy(influences, ({ bone }) => bone)
  const positions: Point[] = []
  const binds = new Map<number, Matrix>()
  const placedOf = (own: readonly Influence[]): Influence[] => own.filter(({ vertex }) => positions[vertex])
  let held: Matrix | undefined
  // Each bone is fitted to the vertices that it shares with those before it, and then places the rest of its own.
  while (waiting.size > 0) {
    const rank = ([, own]: [number, Influence[]]): number => placedOf(own).length * 1e6 + own.length
    const [bone, own] = [...waiting].reduce((best, next) => (rank(next) > rank(best) ? next : best))
    waiting.delete(bone)
    const toBone = invert(worldOf(bone))
    const guess = held && toBone ? concat(toBone, held) : IDENTITY
    const bind = bindFor(
      placedOf(own).map(({ vertex, local }) => [positions[vertex], local]),
      guess,
    )
    const back = invert(bind) ?? IDENTITY
    for (const { vertex, local } of own) positions[vertex] ??= apply(back, local)
    binds.set(bone, bind)
    if (toBone) held = concat(worldOf(bone), bind)
  }

  const skinning = new Map([...binds].map(([bone, bind]) => [bone, concat(worldOf(bone), bind)]))
  const through = (bone: number): Matrix => skinning.get(bone) ?? IDENTITY
  const [xAxes, yAxes] = [0, 2].map((k) =>
    weightedSums(influences, ({ bone }) => ({ x: through(bone)[k], y: through(bone)[k + 1] })),
  )
  const backs = xAxes.map((x, vertex) => invert([x.x, x.y, yAxes[vertex].x, yAxes[vertex].y, 0, 0]))
  function offsetsFor(offsets: readonly Point[]): Point[] {
    const inWorld = weightedSums(influences, ({ bone }, i) => applyToVector(worldOf(bone), offsets[i]))
    // A bone that is scaled to nothing at rest tells nothing there.
    const inBind = weightedSums(influences, ({ bone }, i) =>
      applyToVector(invert(binds.get(bone) ?? IDENTITY) ?? IDENTITY, offsets[i]),
    )
    return backs.map((back, vertex) => (back ? applyToVector(back, inWorld[vertex]) : inBind[vertex]))
  }
  const gaps = influences.map(({ bone, vertex, local }) =>
    subtract(local, apply(binds.get(bone) ?? IDENTITY, positions[vertex])),
  )
  const error = gaps.reduce(
    (most, gap, i) => Math.max(most, distance(gap, ORIGIN) * Math.min(influences[i].weight, 1 - influences[i].weight)),
    0,
  )
  return { positions: offsetsFor(gaps).map((gap, vertex) => add(positions[vertex], gap)), binds, error, offsetsFor }
}
