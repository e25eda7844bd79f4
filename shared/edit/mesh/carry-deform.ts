import { apply, applyToVector, concat, IDENTITY, invert, translation, type Matrix } from '../../math/affine'
import { add, multiply, ORIGIN } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { locate } from '../../mesh/locate'
import { get } from '../../model/query'
import type { Mesh } from '../../model/types'
import type { Posed } from '../../pose/posed'
import { pairsFor, PosedMesh, storableOffsets } from './space'

/** From the world round one mesh's bone to that round the other's: in a mirror, or else bone upon bone. */
function mappingBetween(rest: Posed, meshes: readonly Mesh[], flips: boolean): Matrix {
  const [from, to] = meshes.map(({ slot }) => rest.world(get(rest.project.slots, slot).bone))
  return flips
    ? concat([-1, 0, 0, 1, to[4], to[5]], translation(-from[4], -from[5]))
    : concat(to, invert(from) ?? IDENTITY)
}

/** Turns a deformation of one mesh into the like deformation of another, whatever their vertices. */
export function deformCarrier(
  rest: Posed,
  from: Mesh,
  to: Mesh,
  flips: boolean,
): (offsets: readonly number[]) => readonly number[] {
  if (from === to && !flips) return (offsets) => offsets
  const [source, target] = [from, to].map((mesh) => new PosedMesh(rest, mesh))
  const there = mappingBetween(rest, [from, to], flips)
  const [vertices, back] = [pairsFor(source.vertices), invert(there) ?? IDENTITY]
  const places = target.vertices.map((vertex) => locate(vertices, from.triangles, apply(back, vertex)))
  return (offsets) => {
    if (offsets.length === 0) return offsets
    const moves = pointsOf(offsets).map((offset, vertex) => applyToVector(there, source.toWorld(vertex, offset)))
    const carried = places.map((place, vertex) => {
      const move = place?.corners.reduce((sum, corner, k) => add(sum, multiply(moves[corner], place.shares[k])), ORIGIN)
      return target.toOwn(vertex, move ?? ORIGIN)
    })
    return storableOffsets(pairsFor(carried))
  }
}
