/** Bones that are added to do what a target's own bones, slots and meshes cannot. */
import { apply, concat, IDENTITY, invert } from '../../math/affine'
import { RADIANS } from '../../math/angle'
import { add, distance, multiply, subtract, type Point } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { BONE_DEFAULTS } from '../../model/defaults'
import { get } from '../../model/query'
import type { Bone, Id, Mesh, Project, Slot, Transform } from '../../model/types'
import { channelOf, indexIn } from '../../pose/channels'
import { rigOf } from '../../pose/posed'
import type { Report } from '../../report'
import type { BakedPart } from './baked'
import { matrixAt } from './matrices'
import type { Snapshot } from './snapshots'
import type { Target } from './target'
import type { BoneSizes } from './thin-bones'

/** A bone, and how to find its local values in a pose. `flat` has those of the linked bones. */
export interface Posable {
  readonly bone: Bone
  localIn(snapshot: Snapshot, flat: readonly Transform[]): Transform
}

export interface BakeContext {
  readonly project: Project
  readonly target: Target
  readonly report: Report
  readonly sizes: BoneSizes
  /** Goes through every pose of every animation. */
  allSnapshots(): Iterable<Snapshot>
  /** Adds a bone, under a name that no other has. */
  addHelper(name: string, parent: Id | null, localIn: Posable['localIn']): Id
}

/**
 * Rebuilds parts on helper bones, for an engine that could not draw them as they are. `lowered` is the rig so far, and
 * the tolerance is in pixels. It also reports the bones whose shapes the engine misses, as it knows what shows of that.
 */
export type Refit = (
  parts: readonly BakedPart[],
  context: BakeContext & { readonly lowered: Project; readonly tolerance: number },
) => readonly BakedPart[]

export const movedBy = ({ x, y }: Point): Transform => ({ ...BONE_DEFAULTS, x, y })

/** A keyed anchor becomes a bone that carries the slot. */
export function withoutKeyedAnchors({ project, report, addHelper }: BakeContext): Slot[] {
  const { channelIndex } = rigOf(project)
  const tracks = project.animations.flatMap((animation) => animation.tracks)
  const keyed = new Set(
    tracks.filter(({ property }) => property === 'anchorX' || property === 'anchorY').map(({ target }) => target),
  )
  return project.slots.map((slot) => {
    if (!keyed.has(slot.id)) return slot
    report.note('baked', 'The keyed anchors of these slots became bones.', slot.name)
    const at = channelOf(channelIndex, slot.id, 'anchorX')
    const bone = addHelper(`${slot.name} anchor`, slot.bone, (snapshot) =>
      movedBy({ x: -snapshot.keyed[at], y: -snapshot.keyed[at + 1] }),
    )
    return { ...slot, bone, anchorX: 0, anchorY: 0 }
  })
}

/** Squashing across the diagonal between two axes changes the angle between them, and so a bone above does the shear. */
export function splitShear({ bone, localIn }: Posable, { addHelper }: BakeContext): Posable {
  const parent = addHelper(`${bone.name} shear`, bone.parent, (snapshot, flat) => {
    const { x, y, rotation, shearY } = localIn(snapshot, flat)
    const half = 45 + shearY / 2
    const [scaleX, scaleY] = [Math.cos, Math.sin].map((part) => Math.SQRT2 * part(half * RADIANS))
    return { ...BONE_DEFAULTS, x, y, rotation: rotation + half, scaleX, scaleY }
  })
  return {
    bone: { ...bone, parent },
    localIn: (snapshot, flat) => ({ ...localIn(snapshot, flat), x: 0, y: 0, rotation: -45, shearY: 0 }),
  }
}

/** The lightest bones of a vertex are dropped if that moves it by no more than this many pixels in any pose. */
const UNNOTICED = 0.05

/** A vertex with too many bones keeps its heaviest, and a bone of its own stands for the rest. */
export function withFewerInfluences(mesh: Mesh, context: BakeContext): Mesh {
  const { project, target, report, sizes, allSnapshots, addHelper } = context
  const rig = rigOf(project)
  const part = get(rig.parts, mesh.id)
  const deform = part.mesh?.deform ?? -1
  /** For each vertex, x is a place among the mesh's bones, and y its weight. */
  const rows = mesh.weights.map((pairs) => pointsOf(pairs).sort((a, b) => b.y - a.y))
  const crowded = rows.flatMap((row, vertex) => (row.length > target.influences ? vertex : []))
  if (crowded.length === 0) return mesh
  const weightOf = (row: readonly Point[]): number => row.reduce((sum, { y }) => sum + y, 0)
  const worldOf = (snapshot: Snapshot, place: number): ReturnType<typeof matrixAt> =>
    matrixAt(snapshot.world, indexIn(rig.boneIndex, mesh.bones[place].bone))

  function positionOf({ keyed }: Snapshot, vertex: number): Point {
    const [x, y] = [vertex * 2, vertex * 2 + 1].map(
      (i) => rig.vertices[part.start + i] + (deform < 0 ? 0 : keyed[deform + i]),
    )
    return { x, y }
  }

  function placed(snapshot: Snapshot, vertex: number, row: readonly Point[]): Point {
    const { x, y } = positionOf(snapshot, vertex)
    const pulls = row.map(({ x: place, y: weight }) =>
      multiply(apply(concat(worldOf(snapshot, place), mesh.bones[place].bind), { x, y }), weight),
    )
    return multiply(pulls.reduce(add), 1 / weightOf(row))
  }

  const needy = new Set<number>()
  for (const snapshot of allSnapshots()) {
    for (const vertex of crowded.filter((known) => !needy.has(known))) {
      const [all, heaviest] = [rows[vertex], rows[vertex].slice(0, target.influences)].map((row) =>
        placed(snapshot, vertex, row),
      )
      if (distance(all, heaviest) > UNNOTICED) needy.add(vertex)
    }
  }
  const bones = [...mesh.bones]
  const weights = rows.map((row, vertex) => {
    const kept = row.slice(0, target.influences)
    if (needy.has(vertex)) {
      const light = row.slice(target.influences - 1)
      // Under a bone that is scaled to nothing, a helper could not reach its place.
      const isSteady = ({ x: place }: Point): boolean => !sizes.isThin[indexIn(rig.boneIndex, mesh.bones[place].bone)]
      const holder = [...light, ...row].find(isSteady)?.x
      const carrier = holder === undefined ? { ...mesh.bones[0], bone: null, bind: IDENTITY } : mesh.bones[holder]
      const bone = addHelper(`${mesh.name} vertex ${vertex}`, carrier.bone, (snapshot) => {
        const toCarrier = (holder === undefined ? null : invert(worldOf(snapshot, holder))) ?? IDENTITY
        const wanted = apply(toCarrier, placed(snapshot, vertex, light))
        return movedBy(subtract(wanted, apply(carrier.bind, positionOf(snapshot, vertex))))
      })
      kept[kept.length - 1] = { x: bones.push({ ...carrier, bone }) - 1, y: weightOf(light) }
      report.note(
        'baked',
        `A vertex has ${target.influences} bones at most in ${target.name}. In these meshes, helper bones stand for the others.`,
        mesh.name,
      )
    }
    return kept.flatMap(({ x, y }) => [x, y / weightOf(kept)])
  })
  return { ...mesh, bones, weights }
}
