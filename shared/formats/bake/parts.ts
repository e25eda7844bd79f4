/** Parts, on their pages and in the spaces of their bones. */
import { pairsFor } from '../../edit/mesh/space'
import { apply, compose, concat, IDENTITY, translation, type Matrix } from '../../math/affine'
import { pointsOf } from '../../math/polygon'
import { get } from '../../model/query'
import type { Id, Part, PixelRect, Project } from '../../model/types'
import { rigOf } from '../../pose/posed'
import type { Atlas, Region } from '../atlas'
import type { BakedMesh, BakedPart, BakedSprite } from './baked'

const mapped = (pairs: ArrayLike<number>, matrix: Matrix): number[] =>
  pairsFor(pointsOf(pairs).map((point) => apply(matrix, point)))

/** From a mesh's own space to that of its baked positions. */
export function meshSpaceOf({ slots }: Project, part: Part): Matrix {
  const { anchorX, anchorY } = get(slots, part.slot)
  return part.type === 'mesh' && part.bones.length > 0
    ? IDENTITY
    : concat(translation(-anchorX, -anchorY), compose(part))
}

export function bakeParts(project: Project, { regions }: Atlas): BakedPart[] {
  const rig = rigOf(project)
  return project.parts.map((part, i): BakedPart => {
    const { id, name, slot, skin } = part
    const { anchorX, anchorY } = get(project.slots, slot)
    const own = rig.vertices.slice(rig.parts[i].start, rig.parts[i].end)
    const positions = mapped(own, part.type === 'mesh' ? meshSpaceOf(project, part) : translation(-anchorX, -anchorY))
    if (part.type === 'polygon' || part.type === 'point') return { id, name, slot, skin, type: part.type, positions }
    const region = regions.get(part.image) as Region
    const [x, y, width, height] = region.image
    if (part.type === 'sprite') {
      const [bottomLeft, , topRight, topLeft] = pointsOf(positions)
      const [across, down] = [
        [topRight, width],
        [bottomLeft, height],
      ] as const
      const [a, b, c, d] = [across, down].flatMap(([corner, side]) => [
        (corner.x - topLeft.x) / side,
        (corner.y - topLeft.y) / side,
      ])
      return {
        id,
        name,
        slot,
        skin,
        type: 'sprite',
        region,
        matrix: concat([a, b, c, d, topLeft.x, topLeft.y], translation(-x, -y)),
      }
    }
    const { triangles, outline, edges, weights, bones } = part
    const pixels = mapped(rig.parts[i].uvs, [width, 0, 0, height, x, y])
    return { id, name, slot, skin, type: 'mesh', region, pixels, positions, triangles, outline, edges, weights, bones }
  })
}

/** A mesh of four corners, counter-clockwise, round what the atlas kept of a sprite. */
export function quadOf({ matrix, ...sprite }: BakedSprite): BakedMesh {
  const [left, top, width, height] = sprite.region.kept
  const pixels = [left, top + height, left + width, top + height, left + width, top, left, top]
  const shape = { triangles: [0, 1, 2, 0, 2, 3], outline: [[0, 1, 2, 3]], edges: [], weights: [], bones: [] }
  return { ...sprite, ...shape, type: 'mesh', pixels, positions: mapped(pixels, matrix) }
}

/** A mesh's texture coordinates, from 0 to 1 across a rectangle of its page, y down. */
export function uvsWithin({ pixels }: BakedMesh, [left, top, width, height]: PixelRect): number[] {
  return pixels.map((value, i) => (i % 2 === 0 ? (value - left) / width : (value - top) / height))
}

/** To a sprite's bone from pixels of its page that are counted from the middle of a rectangle, y up. */
export function placingOf({ matrix }: BakedSprite, [left, top, width, height]: PixelRect): Matrix {
  return concat(matrix, [1, 0, 0, -1, left + width / 2, top + height / 2])
}

/** For each bone, how far from its joint its art reaches, in its own space. */
export function radiiOf({ slots }: Project, parts: readonly BakedPart[]): Map<Id, number> {
  const radii = new Map<Id, number>()
  for (const part of parts.map((known) => (known.type === 'sprite' ? quadOf(known) : known))) {
    pointsOf(part.positions).forEach((position, vertex) => {
      const pairs = part.type === 'mesh' ? pointsOf(part.weights.at(vertex) ?? []) : []
      const holders =
        part.type === 'mesh' && pairs.length > 0
          ? pairs.map(({ x }) => part.bones[x])
          : [{ bone: get(slots, part.slot).bone, bind: IDENTITY }]
      for (const { bone, bind } of holders) {
        const { x, y } = apply(bind, position)
        radii.set(bone, Math.max(radii.get(bone) ?? 0, Math.hypot(x, y)))
      }
    })
  }
  return radii
}
