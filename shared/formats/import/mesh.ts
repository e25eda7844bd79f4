/** From the meshes of other programs, which have UVs and positions, to ours, which lie on their paint. */
import { mapOffsets, pairsFor, storableCoordinate, storableOffsets } from '../../edit/mesh/space'
import { InputError } from '../../errors'
import { apply, concat, decompose, IDENTITY, invert, type Matrix } from '../../math/affine'
import { fitAffine } from '../../math/fit'
import { distance, subtract } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { PART_DEFAULTS } from '../../model/defaults'
import { LIMITS } from '../../model/limits'
import { MESH_DEFAULTS } from '../../model/parts/mesh'
import type { Id, Image, Mesh } from '../../model/types'

export interface ForeignMesh {
  /** From 0 to 1, from the top left corner of the whole image. */
  readonly uvs: readonly number[]
  readonly triangles: readonly number[]
  /** x, y pairs, y up: in the slot's space, or with bones in any space that `bind` starts from. */
  readonly positions: readonly number[]
  readonly bones?: readonly { readonly bone: Id; readonly bind: Matrix }[]
  /** For each vertex, pairs of a place in `bones` and a weight. They need not sum to 1. */
  readonly weights?: readonly (readonly number[])[]
  /** Pairs of vertices that the artist joined. */
  readonly edges?: readonly number[]
}

export interface ConvertedMesh {
  readonly fields: Omit<Mesh, 'id' | 'name' | 'slot' | 'skin'>
  /** Turns offsets of `positions` into the value of a deform key. */
  deform(offsets: readonly number[]): number[]
}

/** A mesh whose vertices are all this near to lying flat on its paint, in pixels, has no warp. Files round to about that. */
const FLAT = 0.02

const edgeName = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`

/** The edges that one triangle alone has, joined into loops, and those that two share. */
function outlineOf(triangles: readonly number[]): { outline: number[][]; inner: Set<string> } {
  const [border, inner] = [new Map<string, number[]>(), new Set<string>()]
  triangles.forEach((from, i) => {
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1]
    if (border.delete(edgeName(from, to))) inner.add(edgeName(from, to))
    else if (from !== to) border.set(edgeName(from, to), [from, to])
  })
  const links = new Map<number, Set<number>>()
  for (const [a, b] of [...border.values()].flatMap((ends) => [ends, ends.toReversed()])) {
    links.set(a, (links.get(a) ?? new Set<number>()).add(b))
  }
  const outline: number[][] = []
  for (const start of links.keys()) {
    const loop: number[] = []
    for (let at = start, [next] = links.get(at) ?? []; next !== undefined; at = next, [next] = links.get(at) ?? []) {
      loop.push(at)
      links.get(at)?.delete(next)
      links.get(next)?.delete(at)
    }
    if (loop.length >= 3) outline.push(loop)
  }
  return { outline: outline.length > 0 ? outline : [[0, 1, 2]], inner }
}

function normalised(pairs: readonly number[]): number[] {
  const kept = pointsOf(pairs).filter(({ y: weight }) => weight > 0)
  const sum = kept.reduce((total, { y: weight }) => total + weight, 0)
  return kept.length > 0 ? kept.flatMap(({ x: bone, y: weight }) => [bone, weight / sum]) : [0, 1]
}

export function checkMesh({ uvs, positions, triangles }: Pick<ForeignMesh, 'uvs' | 'positions' | 'triangles'>): void {
  const count = uvs.length / 2
  if (count > LIMITS.vertices) throw new InputError(`it has ${count} vertices; the limit is ${LIMITS.vertices}`)
  if (count < 3 || !Number.isInteger(count) || positions.length !== uvs.length) {
    throw new InputError('it needs a position and a UV for each of three vertices or more')
  }
  if (
    triangles.length % 3 !== 0 ||
    triangles.some((vertex) => !Number.isInteger(vertex) || vertex < 0 || vertex >= count)
  ) {
    throw new InputError('its triangles use vertices that it does not have')
  }
}

/** The part's transform takes up all that it can of the positions, so that little is left as a warp. */
export function convertMesh(mesh: ForeignMesh, { id, width, height }: Image): ConvertedMesh {
  checkMesh(mesh)
  const { triangles, bones = [], weights = [], edges = [] } = mesh
  const positions = pointsOf(mesh.positions)
  const points = pointsOf(mesh.uvs).map(({ x, y }) => ({
    x: storableCoordinate((x - 0.5) * width),
    y: storableCoordinate((0.5 - y) * height),
  }))
  const fitted = fitAffine(points.map((point, i) => [point, positions[i]]))
  const placing = fitted && invert(fitted) ? fitted : IDENTITY
  const back = invert(placing) ?? IDENTITY
  const isFlat = points.every((point, i) => distance(apply(placing, point), positions[i]) <= FLAT)
  const { outline, inner } = outlineOf(triangles)
  const { skin, ...upright } = PART_DEFAULTS
  return {
    fields: {
      ...MESH_DEFAULTS,
      ...(bones.length > 0 ? upright : decompose(placing, upright)),
      type: 'mesh',
      image: id,
      points: pairsFor(points),
      warp: isFlat
        ? []
        : storableOffsets(pairsFor(points.map((point, i) => subtract(apply(back, positions[i]), point)))),
      triangles,
      outline,
      edges: pointsOf(edges).flatMap(({ x: from, y: to }) => (inner.has(edgeName(from, to)) ? [from, to] : [])),
      bones: bones.map(({ bone, bind }) => ({ bone, bind: concat(bind, placing), locked: false })),
      weights: bones.length > 0 ? weights.map(normalised) : [],
    },
    deform: (offsets) => mapOffsets(offsets, back),
  }
}
