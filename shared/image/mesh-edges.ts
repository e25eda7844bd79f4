/**
 * How much of a pixel lies in a triangle of a mesh. A pixel inside the mesh is drawn by the triangle that holds its
 * centre, and one just outside by the triangle of the nearest outer edge. Positions are pixels, y down.
 */
import { gapTo } from '../math/plane'
import type { Point } from '../math/point'
import { edgeName, facesOf, type Corner, type Edge, type Face, type Triangle } from './edges'

/** Corners snap to this many places a pixel, so that one is either exactly on a centre or clearly off it. */
const SUBPIXELS = 2 ** 16
/** Pixels on each side of the outline over which it fades. */
const FADE = 0.5
/** With more outer edges than this, looking through them for each triangle costs more than it saves. */
const LONGEST_RIM = 512

interface Tile extends Face {
  readonly order: number
  /** For each edge, the triangles that have it; for an outer edge, those of the outer edges that it meets. */
  beside: Tile[][]
}

function holds({ edges }: Face, x: number, y: number): boolean {
  for (let i = 0; i < 3; i++) {
    const { a, b, c, owns } = edges[i]
    const inside = a * x + b * y + c
    if (inside < 0 || (inside === 0 && !owns)) return false
  }
  return true
}

function gapWithinFade({ a, b, c, from, to }: Edge, centre: Point): number {
  return Math.abs(a * centre.x + b * centre.y + c) < FADE ? gapTo(centre, from, to) : FADE
}

/**
 * Asks the triangles that are joined to this one within the pixel, however many and small they are. The other layers
 * of a fold are not among them, so an outline does not fade what lies under it.
 */
function fadedCoverage(tile: Tile, centre: Point): number {
  const joined = [tile]
  let nearest: Tile | null = null
  let least = FADE
  for (const other of joined) {
    for (let i = 0; i < 3; i++) {
      const gap = gapWithinFade(other.edges[i], centre)
      if (gap >= FADE) continue
      for (const next of other.beside[i]) if (!joined.includes(next)) joined.push(next)
      if (!other.edges[i].soft || gap > least || (gap === least && nearest && nearest.order < other.order)) continue
      least = gap
      nearest = other
    }
  }
  if (holds(tile, centre.x, centre.y)) return 0.5 + least
  return nearest === tile && !joined.some((other) => holds(other, centre.x, centre.y)) ? 0.5 - least : 0
}

function isNearAny(edges: readonly Edge[], x: number, y: number): boolean {
  for (let i = 0; i < edges.length; i++) if (Math.abs(edges[i].a * x + edges[i].b * y + edges[i].c) < FADE) return true
  return false
}

/** Those of the edges whose boxes come within two pixels of a triangle's. */
function edgesAround({ corners: [p, q, r] }: Face, edges: readonly Edge[]): Edge[] {
  const [left, right] = [Math.min(p.x, q.x, r.x) - 2, Math.max(p.x, q.x, r.x) + 2]
  const [top, bottom] = [Math.min(p.y, q.y, r.y) - 2, Math.max(p.y, q.y, r.y) + 2]
  return edges.filter(
    ({ from, to }) =>
      Math.max(from.x, to.x) > left &&
      Math.min(from.x, to.x) < right &&
      Math.max(from.y, to.y) > top &&
      Math.min(from.y, to.y) < bottom,
  )
}

/** `rim` is the mesh's outer edges. A pixel that is close to none of them is not faded. */
function smoothCoverage(tile: Tile, rim: readonly Edge[]): Triangle['coverageAt'] {
  const [p, q, r] = tile.edges
  const isOnRim = p.soft || q.soft || r.soft
  const near = rim.length <= LONGEST_RIM ? edgesAround(tile, rim) : null
  return (x, y) => {
    const depth = Math.min(p.a * x + p.b * y + p.c, q.a * x + q.b * y + q.c, r.a * x + r.b * y + r.c)
    if (depth >= FADE) return 1
    if (depth < (isOnRim ? -FADE : 0)) return 0
    return !near || isNearAny(near, x, y) ? fadedCoverage(tile, { x, y }) : Number(holds(tile, x, y))
  }
}

function tilesOf(faces: readonly Face[]): Tile[] {
  const namesOf = ({ from, to, soft }: Edge): number[] =>
    soft ? [edgeName(from.index, from.index), edgeName(to.index, to.index)] : [edgeName(from.index, to.index)]
  const tiles = faces.map((face, order): Tile => ({ ...face, order, beside: [] }))
  const sharers = new Map<number, Tile[]>()
  for (const tile of tiles) {
    for (const name of tile.edges.flatMap(namesOf)) sharers.set(name, [...(sharers.get(name) ?? []), tile])
  }
  for (const tile of tiles) tile.beside = tile.edges.map((edge) => namesOf(edge).flatMap((it) => sharers.get(it) ?? []))
  return tiles
}

/** Corners in one place get one index, so that a cut in the UVs is not taken for an outline. */
function welded(all: readonly Corner[]): Corner[] {
  const indexes = new Map<string, number>()
  return all.map((corner) => {
    const [x, y] = [corner.x, corner.y].map((value) => Math.round(value * SUBPIXELS) / SUBPIXELS)
    const index = indexes.get(`${x} ${y}`) ?? corner.index
    indexes.set(`${x} ${y}`, index)
    return { ...corner, index, x, y }
  })
}

/** The triangles that have an area. With `soften`, the outline fades over a pixel. */
export function meshTriangles(all: readonly Corner[], indexes: ArrayLike<number>, soften: boolean): Triangle[] {
  // Dividing by a power of two rounds nothing.
  const faces = facesOf(welded(all), indexes, soften, (length) => 2 ** Math.ceil(Math.log2(length)))
  if (!soften) return faces.map((face) => ({ ...face, coverageAt: (x, y) => (holds(face, x, y) ? 1 : 0) }))
  const rim = faces.flatMap(({ edges }) => edges.filter(({ soft }) => soft))
  return tilesOf(faces).map((tile) => ({ ...tile, coverageAt: smoothCoverage(tile, rim) }))
}
