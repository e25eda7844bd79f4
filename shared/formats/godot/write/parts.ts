/** The nodes of one part. */
import { compose, concat, IDENTITY, translation, type Matrix } from '../../../math/affine'
import { direction, subtract } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import { BONE_DEFAULTS } from '../../../model/defaults'
import type { BlendMode } from '../../../model/types'
import type { BakedMesh, BakedPart, BakedSprite } from '../../bake/baked'
import { passesOf } from './materials'
import { polygonOf, type Polygon } from './mesh'
import type { Scene, SceneNode } from './scene'
import type { Skeleton } from './skeleton'
import { FLIP, placedBy, pointArray } from './space'
import { nodePath, numbers, type Fields } from './values'

export interface Stage {
  readonly scene: Scene
  readonly skeleton: Skeleton
}

export interface PartNodes {
  readonly node: SceneNode
  /** The CollisionPolygon2D of a hit polygon. */
  readonly collider?: SceneNode
  /** A mesh, and each node that draws it. */
  readonly mesh?: Polygon & { readonly nodes: readonly SceneNode[] }
}

export const isWeighted = (part: BakedPart): boolean => part.type === 'mesh' && part.bones.length > 0

/** From the space of a part's node to that of its slot's bone, both with y up. */
export function offsetOf(part: BakedPart): Matrix {
  switch (part.type) {
    case 'sprite': {
      const [left, top] = part.region.kept
      return concat(part.matrix, concat(translation(left, top), FLIP))
    }
    case 'point': {
      const [place, ahead] = pointsOf(part.positions)
      return compose({ ...BONE_DEFAULTS, ...place, rotation: direction(subtract(ahead, place)) })
    }
    case 'mesh':
    case 'polygon':
      return IDENTITY
  }
}

interface Placing {
  readonly parent: SceneNode
  readonly name: string
  readonly blend: BlendMode
}

export function addPart(stage: Stage, part: BakedPart, placing: Placing): PartNodes {
  const { parent, name } = placing
  switch (part.type) {
    case 'sprite':
    case 'mesh':
      return addArt(stage, part, placing)
    case 'point':
      return { node: parent.add(name, 'Marker2D', placedBy(offsetOf(part))) }
    case 'polygon': {
      const node = parent.add(name, 'Area2D')
      const polygon = pointArray(part.positions)
      return { node, collider: node.add('CollisionPolygon2D', 'CollisionPolygon2D', { polygon }) }
    }
  }
}

function addArt(
  { scene, skeleton }: Stage,
  part: BakedSprite | BakedMesh,
  { parent, name, blend }: Placing,
): PartNodes {
  const place = placedBy(offsetOf(part))
  const texture = scene.texture(part.region.page)
  const polygon = part.type === 'mesh' ? polygonOf(part, skeleton) : null
  const type = polygon ? 'Polygon2D' : 'Sprite2D'
  const look: Fields = polygon?.fields ?? {
    centered: 'false',
    region_enabled: 'true',
    region_rect: numbers('Rect2', part.region.kept),
  }
  const [material, ...later] = passesOf(scene, blend)
  const node = parent.add(name, type, { material, ...place, texture, ...look })
  const nodes = [node, ...later.map((next) => node.add('Second pass', type, { material: next, texture, ...look }))]
  for (const pass of isWeighted(part) ? nodes : []) pass.set({ skeleton: nodePath(pass.pathTo(skeleton.node)) })
  return { node, ...(polygon && { mesh: { ...polygon, nodes } }) }
}
