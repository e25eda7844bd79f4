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

/** From the pixels of its page to the space that its corners are in. */
function spriteMatrix({ image: [x, y, width, height] }: Region, corners: readonly number[]): Matrix {
  const [bottomLeft, , topRight, topLeft] = pointsOf(corners)
  const [a, b] = [(topRight.x - topLeft.x) / width, (topRight.y - topLeft.y) / width]
  const [c, d] = [(bottomLeft.x - topLeft.x) / height, (bottomLeft.y - topLeft.y) / height]
  return concat([a, b, c, d, topLeft.x, topLeft.y], translation(-x, -y))
}

export function bakeParts(project: Project, { regions }: Atlas): BakedPart[] {
  const rig = rigOf(project)
  return project.parts.map((part, i): BakedPart => {
    const { id, name, slot, skin } = part
    const { anchorX, anchorY } = get(project.slots, slot)
    const own = rig.vertices.slice(rig.parts[i].start, rig.parts[i].end)
    const positions = mapped(own, rig.parts[i].mesh ? meshSpaceOf(project, part) : translation(-anchorX, -anchorY))
    switch (part.type) {
      case 'polygon':
      case 'point':
        return { id, name, slot, skin, type: part.type, positions }
      case 'sprite': {
        const region = regions.get(part.image) as Region
        return { id, name, slot, skin, type: 'sprite', region, matrix: spriteMatrix(region, positions) }
      }
      case 'mesh': {
        const region = regions.get(part.image) as Region
        const [x, y, width, height] = region.image
        const { triangles, outline, edges, weights, bones } = part
        const pixels = mapped(rig.parts[i].uvs, [width, 0, 0, height, x, y])
        return {
          id,
          name,
          slot,
          skin,
          type: 'mesh',
          region,
          pixels,
          positions,
          triangles,
          outline,
          edges,
          weights,
          bones,
        }
      }
    }
  })
}

/** Whether the writers draw it, or give it to the game as a shape. */
export function isDrawn(part: BakedPart): part is BakedSprite | BakedMesh {
  switch (part.type) {
    case 'sprite':
    case 'mesh':
      return true
    case 'polygon':
    case 'point':
      return false
  }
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
