/**
 * The baking that engine formats share. What a target has stays as it is. What it lacks, or works out differently, is
 * sampled and reduced to keys, which are played back as the engine would until every bone is within the tolerance.
 */
import { boundsOf } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { clamp } from '../../math/scalar'
import { CONSTRAINT_PROPERTIES } from '../../model/properties'
import { find, get } from '../../model/query'
import type { Id, Project } from '../../model/types'
import { channelOf } from '../../pose/channels'
import { Posed, rigOf, transformAt } from '../../pose/posed'
import { BONE_CHANNELS } from '../../pose/rig'
import { packArt } from '../atlas'
import { fileStem } from '../file-names'
import type { ExportEvent, ExportInput } from '../format'
import { Report } from '../report'
import { noteStartSkins, selectionOf, wornSkins } from '../selection'
import { bakeAnimation } from './animation'
import type { Baked, BakedAnimation } from './baked'
import type { Refit } from './helpers'
import { lower, type Lowered } from './lower'
import { rehearse, type Rehearsal } from './native'
import { bakeParts, radiiOf } from './parts'
import type { Plan } from './series'
import { AT_REST, commonRate, scheduleOf, shotsOf, type Shot } from './shots'
import type { Target } from './target'

/** In pixels. With a mesh's deformation and the engine's own rounding it comes to less than a half. */
const TOLERANCE = 0.3
/** A small rig is shown enlarged, so it is held to this share of its size. */
const SMALL_SHARE = 1 / 500
/** A bone with no art still carries what a game hangs on it, this many pixels out. */
const LEAST_RADIUS = 100

function sizeOf(project: Project): number {
  const bounds = boundsOf(new Posed(project).shownParts().flatMap(({ vertices }) => pointsOf(vertices)))
  return bounds ? Math.hypot(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY) : Infinity
}

function restOf(
  { project, rig }: Lowered,
  { channels: [channels], baked }: Rehearsal,
): Pick<Baked, 'bones' | 'slots' | 'constraints'> {
  return {
    bones: project.bones.map((bone, i) => ({ ...bone, ...transformAt(channels, i * BONE_CHANNELS) })),
    slots: project.slots.map((slot) => ({ ...slot, part: find(project.parts, slot.part)?.name ?? null })),
    constraints: project.constraints
      .filter(({ id }) => !baked.has(id))
      .map((constraint) => ({
        ...constraint,
        ...Object.fromEntries(
          CONSTRAINT_PROPERTIES[constraint.type].map((property) => [
            property,
            channels[channelOf(rig.channelIndex, constraint.id, property)],
          ]),
        ),
      })),
  }
}

function noteBaked(
  report: Report,
  project: Project,
  kept: Baked['constraints'],
  { name: engine, ik, follows }: Target,
): void {
  for (const { id, name, type, bones } of project.constraints) {
    const isNative = type === 'ik' ? ik && bones.length <= 2 : type === 'follow' && follows
    if (type === 'spring')
      report.note('baked', 'Springs became keys. They swing as here, but do not answer to motion in the game.', name)
    else if (!find(kept, id)) {
      const what = type === 'follow' ? 'These follows' : 'These IK chains'
      const why = isNative ? `${engine} would solve them differently` : `${engine} has nothing that works as they do`
      report.note('baked', `${what} became keys, as ${why}. Their targets no longer lead them in the game.`, name)
    }
  }
  for (const { bone } of project.animations.flatMap(({ delays }) => delays))
    report.note('baked', 'The time offsets of these bones went into their keys.', get(project.bones, bone).name)
}

export function* bake(input: ExportInput, target: Target, refit?: Refit): Generator<ExportEvent, Baked> {
  const { settings } = input
  const report = new Report()
  const project = selectionOf(input.project, settings, target.skins)
  const source = rigOf(project)
  const fps = commonRate(project.animations.map((animation) => settings.fps ?? animation.fps))
  const schedules = project.animations.map((animation) =>
    scheduleOf(animation, target.wholeFrames ? fps : (settings.fps ?? animation.fps), target.wholeFrames),
  )
  const atlas = yield* packArt(project, input, target.pageSuffix)
  function* allShots(): Generator<Shot> {
    for (const schedule of [AT_REST, ...schedules]) yield* shotsOf(project, schedule)
  }
  const small = clamp((sizeOf(project) * SMALL_SHARE) / TOLERANCE, 0.1, 1)
  const lowered = lower(project, target, allShots, report, (soFar, workshop) => {
    const plain = bakeParts(soFar, atlas)
    return refit?.(plain, { ...workshop, lowered: soFar, tolerance: TOLERANCE * small }) ?? plain
  })
  const { parts } = lowered
  const rest = rehearse(source, lowered, [...shotsOf(project, AT_REST)], target, new Set())
  const reach = radiiOf(lowered.project, parts)
  const radii = lowered.project.bones.map(({ id, length }) =>
    Math.max(reach.get(id) ?? 0, length, LEAST_RADIUS * small),
  )
  const plan: Plan = { project, target, lowered, rest, radii, tolerance: TOLERANCE * small }
  const misses = new Map<Id, number>(rest.misses)
  const animations: BakedAnimation[] = []
  for (const [i, animation] of project.animations.entries()) {
    yield { type: 'progress', fraction: (i + 1) / (schedules.length + 2) }
    const shots = [...shotsOf(project, schedules[i])]
    const rehearsal = rehearse(source, lowered, shots, target, rest.baked)
    animations.push(bakeAnimation(plan, { animation, shots, rehearsal }, schedules[i]))
    for (const [id, gap] of rehearsal.misses) misses.set(id, Math.max(gap, misses.get(id) ?? 0))
    for (const { name } of lowered.project.constraints.filter(
      ({ id }) => rehearsal.baked.has(id) && !rest.baked.has(id),
    ))
      report.note(
        'baked',
        `${target.name} would solve these constraints differently in some animations. There they are off, and keys do their work.`,
        `${name} in ${animation.name}`,
      )
  }
  const rig = restOf(lowered, rest)
  noteBaked(report, project, rig.constraints, target)
  for (const [id, gap] of [...misses].filter(([, known]) => !refit && known > TOLERANCE))
    report.note(
      'approximate',
      `${target.name} cannot give these bones their shapes. Art that is 100 px from them is off by this much at worst.`,
      `${get(project.bones, id).name}: ${gap.toFixed(1)} px`,
    )
  if (target.skins === 'switch') noteStartSkins(report, target.name, settings)
  if (target.skins === 'none') {
    const worn = wornSkins(input.project, settings)
    const others = input.project.skins.filter(({ id }) => !worn.includes(id)).map(({ name }) => name)
    if (others.length > 0)
      report.note('left out', `${target.name} has no skins. Export once for each outfit, wearing it.`, ...others)
  }
  return {
    stem: fileStem(input.name),
    filter: project.filter,
    fps,
    ...rig,
    parts,
    skins: project.skins,
    animations,
    atlas,
    report,
  }
}
