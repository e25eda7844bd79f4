/** Finds the local values that put each bone where it is in a pose, when it inherits as the target's bones do. */
import { apply, concat, decompose, IDENTITY, invert, originOf, type Matrix } from '../../math/affine'
import { RADIANS } from '../../math/angle'
import { floats } from '../../math/floats'
import type { Point } from '../../math/point'
import { EMPTY_PROJECT } from '../../model/defaults'
import { PROPERTIES_OF } from '../../model/properties'
import { parentsFirst } from '../../model/query'
import type { Bone, Project, Transform } from '../../model/types'
import { flipsOf, inherit, readFrame } from '../../pose/bones/inherit'
import { createPose } from '../../pose/pose'
import { rigOf, transformAt } from '../../pose/posed'
import { BONE_CHANNELS } from '../../pose/rig'
import type { Report } from '../../report'
import { gapBetween, keepsShape, matrixAt } from './matrices'
import type { Snapshot } from './snapshots'
import type { Target } from './target'
import type { LinkedBone } from './thin-bones'

export function writeTransform(channels: Float64Array, bone: number, transform: Transform): void {
  PROPERTIES_OF.bone.forEach((property, i) => (channels[bone * BONE_CHANNELS + i] = transform[property]))
}

/**
 * The bones, parents first, inheriting as they will in the target. Engines agree with us on what it is not to inherit
 * as long as the parent keeps its shape, so only then does a mode stay.
 */
export function withTargetInheritance(
  project: Project,
  snapshots: Iterable<Snapshot>,
  target: Target,
  report: Report,
): Bone[] {
  const bones = parentsFirst(project.bones)
  if (target.shear === 'aligned')
    return bones.map((bone) => ({ ...bone, inheritRotation: true, inheritScale: 'aligned' }))
  const { parents, inherits } = rigOf(project)
  const odd = bones.flatMap((_, i) => (inherits[i] !== 0 && parents[i] >= 0 ? i : []))
  const differing = new Set<number>()
  for (const { solved, world, stretches } of odd.length > 0 ? snapshots : []) {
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

/** An axis of no length has no direction, so it keeps the angle to the other that it has in `like`. */
function decomposeLike(m: Matrix, like: Transform): Transform {
  const local = decompose(m, like)
  const [hasX, hasY] = [local.scaleX, local.scaleY].map((scale) => Math.abs(scale) > 1e-9)
  if (hasX && hasY) return local
  const { shearY } = like
  const rotation = hasX ? local.rotation : hasY ? local.rotation + local.shearY - shearY : like.rotation
  return { ...local, rotation, shearY }
}

/** A bone keeps the values that its keys and constraints gave it wherever those still put it in its place. */
export function flattener(links: readonly LinkedBone[], target: Target): (snapshot: Snapshot) => Transform[] {
  const rig = rigOf({ ...EMPTY_PROJECT, bones: links.map(({ bone }) => bone) })
  const pose = createPose(rig)
  const frame = floats(6)

  function place(bone: number, local: Transform): Transform {
    writeTransform(pose.channels, bone, local)
    inherit(rig, pose, bone, bone + 1)
    return local
  }

  /** The position that puts a bone's joint where `wanted` has it. */
  function positionFor(bone: number, wanted: Matrix, like: Transform): Point {
    const toParent = rig.parents[bone] < 0 ? IDENTITY : invert(matrixAt(pose.world, rig.parents[bone]))
    return toParent ? apply(toParent, originOf(wanted)) : { x: like.x, y: like.y }
  }

  function solve(bone: number, wanted: Matrix, like: Transform): Transform {
    readFrame(rig, pose, bone, frame)
    const toAxes = invert([frame[0], frame[1], frame[2], frame[3], 0, 0])
    const { x, y } = positionFor(bone, wanted, like)
    if (!toAxes || frame[4] * frame[5] === 0) return { ...like, x, y }
    const local = decomposeLike(concat(toAxes, wanted), like)
    return inTargetTerms({ ...local, x, y, scaleX: local.scaleX / frame[4], scaleY: local.scaleY / frame[5] }, target)
  }

  return ({ solved, world, stretches }) =>
    links.map(({ bone: { scaleX, scaleY }, source, isCopy }, bone) => {
      const own = transformAt(solved, source * BONE_CHANNELS)
      const wanted = matrixAt(world, source)
      if (isCopy)
        return place(bone, { ...own, ...positionFor(bone, wanted, own), scaleX, scaleY, shearX: 0, shearY: 0 })
      const local = place(bone, inTargetTerms({ ...own, scaleX: own.scaleX * stretches[source] }, target))
      return gapBetween(matrixAt(pose.world, bone), wanted, 1000) < 1e-4
        ? local
        : place(bone, solve(bone, wanted, local))
    })
}
