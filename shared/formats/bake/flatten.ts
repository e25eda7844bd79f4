/** Finds the local values that put each bone where it is in a pose, when it inherits as the target's bones do. */
import { apply, concat, decompose, IDENTITY, invert, originOf, type Matrix } from '../../math/affine'
import { RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'
import { EMPTY_PROJECT } from '../../model/defaults'
import { BONE_PROPERTIES } from '../../model/properties'
import { parentsFirst } from '../../model/query'
import type { Bone, Project, Transform } from '../../model/types'
import { flipsOf, inherit, readFrame } from '../../pose/inherit'
import { createPose } from '../../pose/pose'
import { rigOf, transformAt } from '../../pose/posed'
import { BONE_CHANNELS } from '../../pose/rig'
import type { Report } from '../report'
import { gapBetween, keepsShape, matrixAt } from './matrices'
import type { Shot } from './shots'
import type { Target } from './target'

export function writeTransform(channels: Float64Array, bone: number, transform: Transform): void {
  BONE_PROPERTIES.forEach((property, i) => (channels[bone * BONE_CHANNELS + i] = transform[property]))
}

/**
 * The bones, parents first, inheriting as they will in the target. Engines agree with us on what it is not to inherit
 * as long as the parent keeps its shape, so only then does a mode stay.
 */
export function withTargetInheritance(project: Project, shots: Iterable<Shot>, target: Target, report: Report): Bone[] {
  const bones = parentsFirst(project.bones)
  if (target.shear === 'aligned')
    return bones.map((bone) => ({ ...bone, inheritRotation: true, inheritScale: 'aligned' }))
  const { parents, inherits } = rigOf(project)
  const odd = bones.flatMap((_, i) => (inherits[i] !== 0 && parents[i] >= 0 ? i : []))
  const differing = new Set<number>()
  for (const { solved, world, stretches } of odd.length > 0 ? shots : []) {
    for (const i of odd) {
      const takesNothing = !bones[i].inheritRotation && bones[i].inheritScale === 'none'
      const isPlain = takesNothing || (keepsShape(matrixAt(world, parents[i])) && stretches[parents[i]] === 1)
      if (!isPlain || flipsOf(rigOf(project), solved, parents[i]) !== 0) differing.add(i)
      if (!target.frailModes) continue
      const [own, above] = [i, parents[i]].map((bone) => transformAt(solved, bone * BONE_CHANNELS))
      if (own.shearX !== own.shearY || above.scaleX < 0) differing.add(i)
    }
  }
  return bones.map((bone, i) => {
    const stays = target.inheritModes && !differing.has(i) && bone.parent !== null
    if (stays) return { ...bone, inheritScale: bone.inheritScale === 'none' ? 'none' : 'full' }
    if (differing.has(i) || (odd.includes(i) && (!bone.inheritRotation || bone.inheritScale === 'none')))
      report.note(
        'baked',
        `These bones inherit in a way that ${target.name} does not, so keys make up the difference.`,
        bone.name,
      )
    return { ...bone, inheritRotation: true, inheritScale: 'full' }
  })
}

/** The same transform in the values that the target has, or the nearest to it. */
export function inTargetTerms(local: Transform, { shear }: Target): Transform {
  if (shear === 'both' || (local.shearX === 0 && local.shearY === 0)) return local
  const turned = { ...local, rotation: local.rotation + local.shearX, shearX: 0, shearY: local.shearY - local.shearX }
  return shear === 'aligned'
    ? { ...turned, shearY: 0, scaleY: local.scaleY * Math.cos(turned.shearY * RADIANS) }
    : turned
}

/** A bone keeps the values that its keys and constraints gave it wherever those still put it in its place. */
export function flattener(bones: readonly Bone[], target: Target): (shot: Shot) => Transform[] {
  const rig = rigOf({ ...EMPTY_PROJECT, bones })
  const pose = createPose(rig)
  const frame = floats(6)

  function place(bone: number, local: Transform): Transform {
    writeTransform(pose.channels, bone, local)
    inherit(rig, pose, bone, bone + 1)
    return local
  }

  function solve(bone: number, wanted: Matrix, like: Transform): Transform {
    readFrame(rig, pose, bone, frame)
    const toAxes = invert([frame[0], frame[1], frame[2], frame[3], 0, 0])
    const toParent = rig.parents[bone] < 0 ? IDENTITY : invert(matrixAt(pose.world, rig.parents[bone]))
    const { x, y } = toParent ? apply(toParent, originOf(wanted)) : like
    if (!toAxes || frame[4] * frame[5] === 0) return { ...like, x, y }
    const local = decompose(concat(toAxes, wanted), like)
    return inTargetTerms({ ...local, x, y, scaleX: local.scaleX / frame[4], scaleY: local.scaleY / frame[5] }, target)
  }

  return ({ solved, world, stretches }) =>
    bones.map((_, bone) => {
      const own = transformAt(solved, bone * BONE_CHANNELS)
      const local = place(bone, inTargetTerms({ ...own, scaleX: own.scaleX * stretches[bone] }, target))
      const wanted = matrixAt(world, bone)
      return gapBetween(matrixAt(pose.world, bone), wanted, 1000) < 1e-4
        ? local
        : place(bone, solve(bone, wanted, local))
    })
}
