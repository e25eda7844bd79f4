/** The Skeleton2D and its bones. Matrices here are ours, with y up. */
import { compose, concat, determinant, IDENTITY, invert, type Matrix } from '../../../math/affine'
import type { Bone, Id } from '../../../model/types'
import type { Baked, BakedMesh } from '../../bake/baked'
import { gapBetween } from '../../bake/matrices'
import { rounded } from '../../bake/numbers'
import { claim, claimAll, originalName } from './names'
import type { SceneNode } from './scene'
import { flipped, placed } from './space'
import { FINE, float, nodePath, numbers, type Fields } from './values'

interface Joint {
  readonly node: SceneNode
  /** At rest, in the skeleton's space. */
  readonly world: Matrix
  /** What Godot takes for that when it skins. It differs below a bone that is flat at rest. */
  readonly rest: Matrix
  /** Its helpers, by their rests as they are written. */
  readonly helpers: Map<string, SceneNode>
}

export interface BoundMesh {
  /** From the mesh's positions to the skeleton's space. */
  readonly space: Matrix
  /** One for each of the mesh's bones. */
  readonly nodes: readonly SceneNode[]
}

/** In pixels: a bind this near to the rest pose is the rest pose. */
const SAME_PLACE = 0.02

/** In pixels. Godot's editor logs errors when it draws a bone of no length. */
const LEAST_LENGTH = 1

const isFlat = (matrix: Matrix): boolean => Math.abs(determinant(matrix)) < 1e-8

/** Godot inverts every rest, and so a flat matrix is given a little thickness. */
const solid = (m: Matrix): Matrix => (isFlat(m) ? [m[0] + 1e-3, m[1], m[2], m[3] + 1e-3, m[4], m[5]] : m)
const inverse = (matrix: Matrix): Matrix => invert(solid(matrix)) ?? IDENTITY

function restOf(bone: Bone): Matrix {
  return compose(isFlat(compose(bone)) ? { ...bone, scaleX: 1, scaleY: 1, shearY: 0 } : bone)
}

const boneFields = (rest: Matrix, length: number): Fields => ({
  rest: numbers('Transform2D', flipped(rest), FINE),
  auto_calculate_length_and_angle: 'false',
  length: float(Math.max(rounded(length), LEAST_LENGTH)),
  bone_angle: '0.0',
})

export class Skeleton {
  readonly node: SceneNode
  private readonly joints = new Map<Id, Joint>()
  /** No two bones share a name, so that `find_child` finds each. */
  private readonly names = new Set<string>()

  constructor(
    root: SceneNode,
    private readonly baked: Baked,
  ) {
    this.node = root.add('Skeleton2D', 'Skeleton2D')
    const names = claimAll(
      baked.bones.map(({ name }) => name),
      this.names,
    )
    baked.bones.forEach((bone, i) => {
      const parent = bone.parent === null ? null : this.joint(bone.parent)
      const node = (parent ?? this).node.add(names[i], 'Bone2D', {
        ...placed(bone),
        ...boneFields(restOf(bone), bone.length),
        ...originalName(bone.name, names[i], baked.report),
      })
      const world = concat(parent?.world ?? IDENTITY, compose(bone))
      const rest = concat(parent?.rest ?? IDENTITY, restOf(bone))
      this.joints.set(bone.id, { node, world, rest, helpers: new Map() })
    })
  }

  joint(bone: Id): Joint {
    return this.joints.get(bone) as Joint
  }

  /** Has a node outside the skeleton move with a bone. */
  lead(bone: Id, follower: SceneNode, offset: Fields = {}): void {
    const remote = this.joint(bone).node.add(claim(`${follower.name} remote`, this.names), 'RemoteTransform2D', offset)
    remote.set({ remote_path: nodePath(remote.pathTo(follower)) })
  }

  /**
   * Godot binds every mesh in the rest pose. Where a bone was bound in another, a helper stands for it: it lies on the
   * bone, and its `rest` is where the bone was.
   */
  bind({ name, bones, positions }: BakedMesh): BoundMesh {
    const radius = positions.reduce((most, value) => Math.max(most, Math.abs(value)), 1) * Math.SQRT2
    const spaces = bones.map(({ bone, bind }) => concat(this.joint(bone).rest, bind))
    const agree = (a: Matrix, b: Matrix): boolean => gapBetween(a, b, radius) < SAME_PLACE
    const votes = spaces.map((one) => spaces.filter((other) => agree(one, other)).length)
    const space = solid(spaces[votes.indexOf(Math.max(...votes))])
    const nodes = bones.map(({ bone }, i) => {
      const { node, helpers } = this.joint(bone)
      if (agree(space, spaces[i])) return node
      this.baked.report.note(
        'changed',
        'These meshes were not bound in the rest pose, so helper bones named “… bind” move them. Do not reset or overwrite the skeleton’s rest pose in Godot.',
        name,
      )
      const fields = boneFields(concat(inverse(this.joint(bone).rest), concat(space, inverse(bones[i].bind))), 0)
      const key = String(fields.rest)
      const helper = helpers.get(key) ?? node.add(claim(`${node.name} bind`, this.names), 'Bone2D', fields)
      helpers.set(key, helper)
      return helper
    })
    return { space, nodes }
  }
}
