/** Rebuilds a rig out of what a target has, and says how to pose that like the project. */
import { clamp } from '../../math/scalar'
import { FOLLOW_DEFAULTS } from '../../model/constraints/follow'
import { isIk } from '../../model/constraints/ik'
import { BONE_DEFAULTS, EMPTY_PROJECT } from '../../model/defaults'
import { PROPERTIES_OF } from '../../model/properties'
import { lineage, parentsFirst } from '../../model/query'
import type { FollowConstraint, Id, IkConstraint, Project, Transform } from '../../model/types'
import { channelOf, indexIn } from '../../pose/channels'
import { rigOf, transformAt } from '../../pose/posed'
import { BEND, BONE_CHANNELS, MIX, SLOT_CHANNELS, SOFTNESS, TINT, type Rig } from '../../pose/rig'
import type { Report } from '../../report'
import type { BakedPart } from './baked'
import { flattener, inTargetTerms, withTargetInheritance, writeTransform } from './flatten'
import { splitShear, withFewerInfluences, withoutKeyedAnchors, type BakeContext, type Posable } from './helpers'
import { matrixAt } from './matrices'
import type { Snapshot } from './snapshots'
import type { Target } from './target'
import { boneSizesOf, noteSteadyParents, withSteadyParents } from './thin-bones'

export type NativeConstraint = IkConstraint | FollowConstraint

export interface Lowered {
  /** It has no animations, and its bones' own values are not yet its rest pose. */
  readonly project: Omit<Project, 'constraints'> & { readonly constraints: readonly NativeConstraint[] }
  /** Its bones, slots and constraints. */
  readonly rig: Rig
  readonly parts: readonly BakedPart[]
  /** The rig's channels in a pose. Those of the `baked` constraints are off, and their bones are where they put them. */
  channelsIn(snapshot: Snapshot, baked: ReadonlySet<Id>): Float64Array
}

const TIP = ' tip'

function nameFor(wanted: string, taken: Set<string>): string {
  let name = wanted
  for (let n = 2; taken.has(name); n++) name = `${wanted} ${n}`
  taken.add(name)
  return name
}

/** Whether a later chain moves this one or its target, so that solving parents first would change their order. */
function isOvertaken(project: Project, ik: IkConstraint): boolean {
  const read = new Set([ik.bones[0], ik.target].flatMap((bone) => lineage(project, bone).map(({ id }) => id)))
  const later = project.constraints.slice(project.constraints.indexOf(ik) + 1)
  const carriesTarget = lineage(project, ik.target).some(({ id }) => id === ik.bones[0])
  return carriesTarget || later.filter(isIk).some(({ bones }) => bones.length <= 2 && read.has(bones[0]))
}

/** Those that the target has a counterpart for. Whether that plays alike is found out pose by pose. */
function counterparts(project: Project, target: Target): NativeConstraint[] {
  const { constraints } = project
  const names = new Set(constraints.map(({ name }) => name))

  function ofIk(constraint: IkConstraint): NativeConstraint[] {
    if (!target.ik || constraint.bones.length > 2) return []
    if (target.ik.parentsFirst && isOvertaken(project, constraint)) return []
    const { id, name, tip } = constraint
    const ik = { ...constraint, stretch: 0, tip: null }
    if (tip === null || !target.follows) return [ik]
    return [
      ik,
      {
        ...FOLLOW_DEFAULTS,
        id: id + TIP,
        name: nameFor(name + TIP, names),
        type: 'follow',
        bones: [tip],
        target: ik.target,
      },
    ]
  }

  return constraints.flatMap((constraint): NativeConstraint[] => {
    switch (constraint.type) {
      case 'ik':
        return ofIk(constraint)
      case 'follow':
        return target.follows ? [constraint] : []
      case 'spring':
        return []
    }
  })
}

/** The side that two bones bend to, in the space that the first turns in. */
function bendOf({ world }: Snapshot, rig: Rig, { bones }: IkConstraint): number {
  const [upper, lower] = [bones[0], bones[bones.length - 1]].map((id) => matrixAt(world, indexIn(rig.boneIndex, id)))
  const turn = (lower[4] - upper[4]) * lower[1] - (lower[5] - upper[5]) * lower[0]
  return Math.abs(turn) > 1e-6 && turn * (upper[0] * upper[3] - upper[1] * upper[2]) < 0 ? -1 : 1
}

/** `partsOf` is given the rig so far, and may add helpers to it. */
export function lower(
  project: Project,
  target: Target,
  allSnapshots: () => Iterable<Snapshot>,
  report: Report,
  partsOf: (lowered: Project, context: BakeContext) => readonly BakedPart[],
): Lowered {
  const source = rigOf(project)
  const names = new Set(project.bones.map(({ name }) => name))
  const sizes = boneSizesOf(project, allSnapshots())
  const links = withSteadyParents(
    project,
    withTargetInheritance(project, allSnapshots(), target, report),
    allSnapshots(),
    {
      sizes,
      target,
      nameFor: (wanted) => nameFor(wanted, names),
    },
  )
  const bones = links.map(({ bone }) => bone)
  noteSteadyParents(project, links, report)
  const flatten = flattener(links, target)
  const posables = new Map<Id, Posable>(
    bones.map((bone, i) => [bone.id, { bone: { ...bone, limit: null }, localIn: (_, flat) => flat[i] }]),
  )
  const context: BakeContext = {
    ...{ project, target, report, allSnapshots, sizes },
    addHelper(name, parent, localIn) {
      const id = `helper ${posables.size}`
      posables.set(id, {
        bone: {
          ...BONE_DEFAULTS,
          id,
          name: nameFor(name, names),
          parent,
          inheritScale: target.shear === 'aligned' ? 'aligned' : 'full',
        },
        localIn,
      })
      return id
    },
  }
  const sheared = new Set<Id>()
  for (const snapshot of target.shear === 'helper' ? allSnapshots() : []) {
    flatten(snapshot).forEach(({ shearY }, i) => Math.abs(shearY) > 1e-3 && sheared.add(bones[i].id))
  }
  for (const id of sheared) posables.set(id, splitShear(posables.get(id) as Posable, context))
  const slots = withoutKeyedAnchors(context)
  const parts = project.parts.map((part) => (part.type === 'mesh' ? withFewerInfluences(part, context) : part))
  // A constraint that a game led would move a bone and leave its copy behind.
  const copied = new Set(links.filter(({ isCopy }) => isCopy).map((link) => link.source))
  const constraints = counterparts(project, target).filter(
    (constraint) => !constraint.bones.some((bone) => copied.has(indexIn(source.boneIndex, bone))),
  )
  const soFar = (): Lowered['project'] => ({
    ...project,
    bones: parentsFirst([...posables.values()].map(({ bone }) => bone)),
    slots,
    parts,
    constraints,
    animations: [],
  })
  const bakedParts = partsOf(soFar(), context)
  const lowered = soFar()
  const rig = rigOf({
    ...EMPTY_PROJECT,
    bones: lowered.bones,
    slots: slots.map((slot) => ({ ...slot, part: null })),
    constraints,
  })
  const flats = new WeakMap<Snapshot, Transform[]>()

  function writeConstraint(
    channels: Float64Array,
    snapshot: Snapshot,
    constraint: NativeConstraint,
    isBaked: boolean,
  ): void {
    const { id, type } = constraint
    const [to, from] = [indexIn(rig.channelIndex, id), source.channelIndex.get(id)]
    if (type === 'ik' && from !== undefined) {
      channels[to + MIX] = isBaked ? 0 : clamp(snapshot.keyed[from + MIX], 0, 1)
      channels[to + BEND] = Math.sign(snapshot.keyed[from + BEND]) || bendOf(snapshot, source, constraint)
      channels[to + SOFTNESS] = target.ik?.softness ? Math.max(snapshot.keyed[from + SOFTNESS], 0) : 0
    } else if (isBaked) channels.fill(0, to, to + PROPERTIES_OF.follow.length)
    else if (from !== undefined) channels.set(snapshot.keyed.subarray(from, from + PROPERTIES_OF.follow.length), to)
    else
      channels[channelOf(rig.channelIndex, id, 'mixRotation')] = clamp(
        snapshot.keyed[channelOf(source.channelIndex, id.slice(0, -TIP.length), 'mix')],
        0,
        1,
      )
  }

  function channelsIn(snapshot: Snapshot, baked: ReadonlySet<Id>): Float64Array {
    const channels = rig.restChannels.slice()
    const flat = flats.get(snapshot) ?? flatten(snapshot)
    flats.set(snapshot, flat)
    lowered.bones.forEach(({ id }, i) =>
      writeTransform(channels, i, (posables.get(id) as Posable).localIn(snapshot, flat)),
    )
    for (let at = TINT; at < slots.length * SLOT_CHANNELS; at += SLOT_CHANNELS) {
      for (let i = at; i < at + 4; i++)
        channels[rig.firstSlotChannel + i] = clamp(snapshot.keyed[source.firstSlotChannel + i], 0, 1)
    }
    for (const constraint of constraints) {
      writeConstraint(channels, snapshot, constraint, baked.has(constraint.id))
      for (const id of baked.has(constraint.id) ? [] : constraint.bones) {
        const keyed = transformAt(snapshot.keyed, indexIn(source.boneIndex, id) * BONE_CHANNELS)
        writeTransform(channels, indexIn(rig.boneIndex, id), inTargetTerms(keyed, target))
      }
    }
    return channels
  }

  return { project: lowered, rig, parts: bakedParts, channelsIn }
}
