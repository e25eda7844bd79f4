/**
 * Bones that are scaled to nothing, or nearly so, at some time. No local values can give a child its size or its place
 * under such a bone, so a child that needs any hangs from copies of the thin bones that keep their size.
 */
import { compose, concat, determinant, invert, type Matrix } from '../../math/affine'
import { BONE_DEFAULTS } from '../../model/defaults'
import { get, parentsFirst } from '../../model/query'
import type { Bone, Id, Project } from '../../model/types'
import { rigOf, transformAt } from '../../pose/posed'
import { BONE_CHANNELS } from '../../pose/rig'
import type { Report } from '../../report'
import { gapBetween, matrixAt, sizeOf, thicknessOf } from './matrices'
import type { Snapshot } from './snapshots'
import type { Target } from './target'

/** A bone is thin at this share of its largest size. */
const THIN = 1 / 12
/** The most times that a child's keys may magnify what a thin parent has left. */
const MOST_MAGNIFIED = 25
/** In pixels: a usual distance from a joint. */
const REACH = 100

/** A bone of the export, before helpers for shear and art. */
export interface LinkedBone {
  readonly bone: Bone
  /** The project's bone, by its index, that it is or is a copy of. */
  readonly source: number
  readonly isCopy: boolean
}

/** For each of the project's bones, by its index. */
export interface BoneSizes {
  readonly largest: readonly number[]
  readonly isThin: readonly boolean[]
}

export function boneSizesOf(project: Project, snapshots: Iterable<Snapshot>): BoneSizes {
  const [largest, thinnest] = [0, Infinity].map((start) => project.bones.map(() => start))
  for (const { world } of snapshots) {
    for (let bone = 0; bone < largest.length; bone++) {
      largest[bone] = Math.max(largest[bone], sizeOf(matrixAt(world, bone)))
      thinnest[bone] = Math.min(thinnest[bone], thicknessOf(matrixAt(world, bone)))
    }
  }
  return { largest, isThin: largest.map((size, bone) => thinnest[bone] <= size * THIN) }
}

/** The scale that a child needs where a parent's scale acts along the child's own axes. */
function alignedScale(parent: Matrix, child: Matrix): number {
  const sides = (m: Matrix): number[] => {
    const across = Math.hypot(m[0], m[1])
    return [across, across > 0 ? Math.abs(determinant(m)) / across : Math.hypot(m[2], m[3])]
  }
  const above = sides(parent)
  return Math.max(...sides(child).map((side, axis) => (side < 1e-9 ? 0 : side / above[axis])))
}

/** The indexes of the bones whose local values would grow without bound. `bones` inherit as they will in the target. */
function unboundedBones(
  project: Project,
  bones: readonly Bone[],
  snapshots: Iterable<Snapshot>,
  { largest, isThin }: BoneSizes,
  target: Target,
): Set<number> {
  const { parents } = rigOf(project)

  function isUnbounded({ keyed, solved, world, stretches }: Snapshot, bone: number): boolean {
    const [above, wanted] = [matrixAt(world, parents[bone]), matrixAt(world, bone)]
    const parentSize = largest[parents[bone]]
    if (thicknessOf(above) > parentSize * THIN) return false
    const [before, own] = [keyed, solved].map((channels) => transformAt(channels, bone * BONE_CHANNELS))
    if (Math.hypot(own.x - before.x, own.y - before.y) * parentSize > MOST_MAGNIFIED * REACH) return true
    const isTooLarge = (scale: number): boolean =>
      scale === Infinity || scale * parentSize > MOST_MAGNIFIED * largest[bone]
    if (target.shear === 'aligned') return isTooLarge(alignedScale(above, wanted))
    if (!bones[bone].inheritRotation || bones[bone].inheritScale === 'none') return false
    const local = compose({ ...own, scaleX: own.scaleX * stretches[bone] })
    if (gapBetween(concat(above, local), wanted, REACH) < 1e-4)
      return sizeOf(local) > 2 * sizeOf(compose(before)) && isTooLarge(sizeOf(local))
    const toParent = invert(above)
    return !toParent || isTooLarge(sizeOf(concat(toParent, wanted)))
  }

  const suspects = new Set(bones.flatMap((_, bone) => (isThin[parents[bone]] ? bone : [])))
  const found = new Set<number>()
  for (const snapshot of suspects.size > 0 ? snapshots : []) {
    for (const bone of suspects) if (!found.has(bone) && isUnbounded(snapshot, bone)) found.add(bone)
  }
  return found
}

/** Parents first. `nameFor` gives a name that no bone has. */
export function withSteadyParents(
  project: Project,
  bones: readonly Bone[],
  snapshots: Iterable<Snapshot>,
  { sizes, target, nameFor }: { sizes: BoneSizes; target: Target; nameFor(wanted: string): string },
): LinkedBone[] {
  const { parents } = rigOf(project)
  const inheritance = { inheritRotation: true, inheritScale: target.shear === 'aligned' ? 'aligned' : 'full' } as const
  const copies = new Map<number, LinkedBone>()

  /** A copy has its bone's joint and rotation, so that the two move alike when a game blends animations. */
  function steady(source: number): Id | null {
    if (source < 0 || !sizes.isThin[source]) return source < 0 ? null : bones[source].id
    const known = copies.get(source)
    if (known) return known.bone.id
    const { name, scaleX, scaleY } = bones[source]
    const [least, most] = [scaleX, scaleY].map(Math.abs).sort((a, b) => a - b)
    const bone: Bone = {
      ...BONE_DEFAULTS,
      ...inheritance,
      ...(least > THIN * Math.max(most, 1) && { scaleX, scaleY }),
      id: `helper unscaled ${source}`,
      parent: steady(parents[source]),
      name: nameFor(`${name} unscaled`),
    }
    copies.set(source, { bone, source, isCopy: true })
    return bone.id
  }

  const moved = unboundedBones(project, bones, snapshots, sizes, target)
  const linked = bones.map((bone, source) => ({
    bone: moved.has(source) ? { ...bone, ...inheritance, parent: steady(parents[source]) } : bone,
    source,
    isCopy: false,
  }))
  const byId = new Map([...linked, ...copies.values()].map((link) => [link.bone.id, link]))
  return parentsFirst([...byId.values()].map(({ bone }) => bone)).map(({ id }) => byId.get(id) as LinkedBone)
}

export function noteSteadyParents(project: Project, links: readonly LinkedBone[], report: Report): void {
  for (const { bone } of links.filter(
    ({ bone: own, isCopy }) => !isCopy && own.parent !== get(project.bones, own.id).parent,
  ))
    report.note(
      'changed',
      'These bones keep their size or place while a bone above them is scaled to nothing, so they hang from helper bones named “… unscaled”.',
      bone.name,
    )
}
