/** Parts as attachments. */
import { apply, applyToVector, decompose } from '../../../math/affine'
import { direction, subtract, type Point } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import { PART_DEFAULTS } from '../../../model/defaults'
import { get, groupBy } from '../../../model/query'
import type { Id } from '../../../model/types'
import type { Baked, BakedMesh, BakedPart } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { placingOf, quadOf, uvsWithin } from '../../bake/parts'
import { unusual } from './fields'

/** Spine wants the vertices of the outline first, in their order round it. */
function orderOf({ outline: [hull], positions }: BakedMesh): number[] {
  return [...new Set([...hull, ...pointsOf(positions).keys()])]
}

const pairOf = ({ x, y }: Point): number[] => [rounded(x), rounded(y)]

/** A weighted vertex has an offset in the space of each of its bones. */
export function deformOf(mesh: BakedMesh, values: readonly number[]): number[] {
  const offsets = pointsOf(values)
  return orderOf(mesh).flatMap((vertex) =>
    mesh.bones.length === 0
      ? pairOf(offsets[vertex])
      : pointsOf(mesh.weights[vertex]).flatMap(({ x: place }) =>
          pairOf(applyToVector(mesh.bones[place].bind, offsets[vertex])),
        ),
  )
}

function meshOf(mesh: BakedMesh, boneIndex: ReadonlyMap<Id, number>): object {
  const { region, bones, weights, triangles, edges } = mesh
  const order = orderOf(mesh)
  const places = new Map(order.map((vertex, i) => [vertex, i]))
  const [uvs, positions] = [uvsWithin(mesh, region.frame), mesh.positions].map(pointsOf)
  const weighted = (vertex: number): number[] => [
    weights[vertex].length / 2,
    ...pointsOf(weights[vertex]).flatMap(({ x: place, y: weight }) => [
      boneIndex.get(bones[place].bone) as number,
      ...pairOf(apply(bones[place].bind, positions[vertex])),
      rounded(weight, 6),
    ]),
  ]
  const sides = mesh.outline.flatMap((loop) => loop.flatMap((vertex, i) => [vertex, loop[(i + 1) % loop.length]]))
  return {
    type: 'mesh',
    path: region.name,
    uvs: order.flatMap((vertex) => [rounded(uvs[vertex].x, 6), rounded(uvs[vertex].y, 6)]),
    triangles: triangles.map((vertex) => places.get(vertex)),
    vertices: order.flatMap((vertex) => (bones.length > 0 ? weighted(vertex) : pairOf(positions[vertex]))),
    hull: new Set(mesh.outline[0]).size,
    edges: [...sides, ...edges].map((vertex) => (places.get(vertex) as number) * 2),
    width: region.frame[2],
    height: region.frame[3],
  }
}

function attachmentOf(part: BakedPart, boneIndex: ReadonlyMap<Id, number>): object {
  switch (part.type) {
    case 'mesh':
      return meshOf(part, boneIndex)
    case 'sprite': {
      const { name, frame } = part.region
      const { x, y, rotation, scaleX, scaleY, shearY } = decompose(placingOf(part, frame), PART_DEFAULTS)
      // A region cannot shear.
      if (Math.abs(shearY) > 1e-4) return meshOf(quadOf(part), boneIndex)
      return {
        path: name,
        ...unusual({ x, y, rotation }),
        ...unusual({ scaleX, scaleY }, 1),
        width: frame[2],
        height: frame[3],
      }
    }
    case 'polygon': {
      const points = pointsOf(part.positions)
      return { type: 'boundingbox', vertexCount: points.length, vertices: points.flatMap(pairOf) }
    }
    case 'point': {
      const [place, ahead] = pointsOf(part.positions)
      return { type: 'point', ...unusual({ ...place, rotation: direction(subtract(ahead, place)) }) }
    }
  }
}

/** Spine keeps the name `default` for the parts that are in no skin. */
export function skinNameOf({ skins }: Baked, skin: Id | null): string {
  if (skin === null) return 'default'
  let { name } = get(skins, skin)
  if (name !== 'default') return name
  while (skins.some((other) => other.name === name)) name += ' skin'
  return name
}

/** By the names of their slots, and then by their own. */
export function bySlot<Part extends BakedPart>(
  { slots }: Baked,
  parts: readonly Part[],
  valueOf: (part: Part) => object,
): object {
  return Object.fromEntries(
    [...groupBy(parts, ({ slot }) => get(slots, slot).name)].map(([slot, own]) => [
      slot,
      Object.fromEntries(own.map((part) => [part.name, valueOf(part)])),
    ]),
  )
}

export function skinsOf(baked: Baked, boneIndex: ReadonlyMap<Id, number>): object[] {
  const bySkin = groupBy(baked.parts, ({ skin }) => skin)
  if (baked.skins.some(({ name }) => name === 'default'))
    baked.report.note(
      'changed',
      'Spine keeps the name “default” for the parts that are in no skin, so this skin has another.',
      skinNameOf(baked, baked.skins.find(({ name }) => name === 'default')?.id ?? null),
    )
  return [null, ...baked.skins.map(({ id }) => id)].map((skin) => ({
    name: skinNameOf(baked, skin),
    attachments: bySlot(baked, bySkin.get(skin) ?? [], (part) => attachmentOf(part, boneIndex)),
  }))
}
