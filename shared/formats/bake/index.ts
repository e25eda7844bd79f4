/**
 * The baking that engine formats share. What a target has stays as it is. What it lacks, or works out differently, is
 * sampled and reduced to keys. The result is then played as the engine would, and measured against the true pose.
 */
import { boundsOf } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { clamp } from '../../math/scalar'
import { fileStem } from '../../model/file-names'
import { PROPERTIES_OF } from '../../model/properties'
import { find } from '../../model/query'
import type { Id, Project } from '../../model/types'
import { channelOf } from '../../pose/channels'
import { Posed, rigOf, transformAt } from '../../pose/posed'
import { BONE_CHANNELS } from '../../pose/rig'
import { Report } from '../../report'
import { packArt, type Atlas } from '../atlas'
import type { ExportEvent, ExportInput } from '../format'
import { selectionOf } from '../selection'
import { keyAnimation } from './animation'
import type { Baked, BakedAnimation } from './baked'
import { Comparison } from './compare'
import type { Refit } from './helpers'
import { lower } from './lower'
import { BOUNDS, measureAnimation, measureRest, worseGap, type Measurement } from './measure'
import { LoweredPoser } from './native'
import { noteBaked, noteGaps, noteSkins } from './notes'
import { bakeParts, radiiOf } from './parts'
import type { Plan } from './plan'
import { Playback, type BakedRig } from './playback'
import { sampleAnimation } from './sampling'
import { commonRate, scheduleOf, withTimes, type Schedule } from './schedule'
import { Sampler, snapshotsNearZeros, type Snapshot } from './snapshots'
import type { Target } from './target'

/** In pixels. With a mesh's deformation and the engine's own rounding it comes to less than a half. */
const TOLERANCE = 0.3
/** A small rig is shown enlarged, so it is held to this share of its size. */
const SMALL_SHARE = 1 / 500
/** A bone with no art still carries what a game hangs on it, this many pixels out. */
const LEAST_RADIUS = 100
/** How often an animation is baked again with samples where it was found to be off. */
const RETRIES = 3
/** How many more times it is then measured. */
const CHECKS = 2

function sizeOf(project: Project): number {
  const bounds = boundsOf(new Posed(project).shownParts().flatMap(({ vertices }) => pointsOf(vertices)))
  return bounds ? Math.hypot(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY) : Infinity
}

function planFor(
  project: Project,
  schedules: readonly Schedule[],
  { target, atlas, report, refit }: { target: Target; atlas: Atlas; report: Report; refit?: Refit },
): Plan {
  const atRest = new Sampler(project, null).snapshotAt(0)
  function* allSnapshots(): Generator<Snapshot> {
    yield atRest
    for (const { animation, frames, times } of schedules) {
      const sampler = new Sampler(project, animation)
      if (target.wholeFrames) for (const time of frames) yield sampler.snapshotAt(time)
      else yield* snapshotsNearZeros(sampler, times)
    }
  }
  const small = clamp((sizeOf(project) * SMALL_SHARE) / TOLERANCE, 0.1, 1)
  const tolerance = TOLERANCE * small
  const lowered = lower(project, target, allSnapshots, report, (soFar, context) => {
    const plain = bakeParts(soFar, atlas)
    return refit?.(plain, { ...context, lowered: soFar, tolerance }) ?? plain
  })
  const alwaysBaked = new Set<Id>()
  const [rest] = new LoweredPoser(rigOf(project), lowered, target).samplesOf([atRest], alwaysBaked)
  const { bones } = lowered.project
  const reach = radiiOf(lowered.project, lowered.parts)
  const radii = bones.map(({ id, length }) => Math.max(reach.get(id) ?? 0, length, LEAST_RADIUS * small))
  const artHelpers = bones.flatMap(({ id }, i) => (reach.has(id) && !find(project.bones, id) ? i : []))
  return { project, target, lowered, rest, alwaysBaked, radii, artHelpers, tolerance }
}

function restOf({ lowered: { project, rig, parts }, rest: { channels }, alwaysBaked }: Plan): BakedRig {
  return {
    bones: project.bones.map((bone, i) => ({ ...bone, ...transformAt(channels, i * BONE_CHANNELS) })),
    slots: project.slots.map((slot) => ({ ...slot, part: find(project.parts, slot.part)?.name ?? null })),
    constraints: project.constraints
      .filter(({ id }) => !alwaysBaked.has(id))
      .map((constraint) => ({
        ...constraint,
        ...Object.fromEntries(
          PROPERTIES_OF[constraint.type].map((property) => [
            property,
            channels[channelOf(rig.channelIndex, constraint.id, property)],
          ]),
        ),
      })),
    parts,
  }
}

interface Attempt {
  readonly keys: BakedAnimation
  readonly measurement: Measurement
  /** The constraints that are off in it. */
  readonly baked: ReadonlySet<Id>
}

/** If it is still off after all its tries, the constraints that were left to the engine are baked too. */
function bakeAnimation(plan: Plan, comparison: Comparison, schedule: Schedule): Attempt {
  const { target, lowered } = plan
  function attempt(own: Schedule, given: ReadonlySet<Id>, round: number): Attempt {
    const sampled = sampleAnimation(plan, own, given)
    const keys = keyAnimation(plan, sampled)
    const measure = (turn: number): Measurement =>
      measureAnimation(comparison, { animation: own.animation, baked: keys, target }, turn)
    const measurement = measure(round)
    const { weakTimes } = measurement
    const isHopeless = round === RETRIES || sampled.isNoisy
    if (weakTimes.length > 0 && !isHopeless) return attempt(withTimes(own, weakTimes, target), sampled.baked, round + 1)
    // Trying until a measurement passes would end on a lucky one, so what was tried again is looked at more closely.
    const checks = Array.from({ length: round > 0 ? CHECKS : 0 }, (_, i) => measure(round + 1 + i).between)
    return {
      keys,
      measurement: { ...measurement, between: checks.reduce(worseGap, measurement.between) },
      baked: sampled.baked,
    }
  }
  const isOff = ({ measurement: { onFrames, between } }: Attempt): boolean =>
    onFrames.pixels > BOUNDS.onFrames || (!target.wholeFrames && between.pixels > BOUNDS.between)

  const first = attempt(schedule, plan.alwaysBaked, 0)
  const all = new Set(lowered.project.constraints.map(({ id }) => id))
  const second = isOff(first) && first.baked.size < all.size ? attempt(schedule, all, 0) : first
  return isOff(second) ? first : second
}

export function* bake(input: ExportInput, target: Target, refit?: Refit): Generator<ExportEvent, Baked> {
  const { settings } = input
  const report = new Report()
  const project = selectionOf(input.project, settings, target.skins)
  const fps = commonRate(project.animations.map((animation) => settings.fps ?? animation.fps))
  const schedules = project.animations.map((animation) =>
    scheduleOf(animation, target.wholeFrames ? fps : (settings.fps ?? animation.fps), target),
  )
  const atlas = yield* packArt(project, input, target.pageSuffix)
  const plan = planFor(project, schedules, { target, atlas, report, refit })
  const rig = restOf(plan)
  const comparison = new Comparison(project, rig, new Playback(rig, target), target)
  const [animations, measurements] = [[] as BakedAnimation[], [measureRest(comparison)]]
  for (const [i, schedule] of schedules.entries()) {
    yield { type: 'progress', fraction: (i + 1) / (schedules.length + 2) }
    const { keys, measurement, baked } = bakeAnimation(plan, comparison, schedule)
    animations.push(keys)
    measurements.push(measurement)
    for (const { name } of rig.constraints.filter(({ id }) => baked.has(id)))
      report.note(
        'baked',
        `${target.name} would solve these constraints differently in some animations. There they are off, and keys do their work.`,
        `${name} in ${keys.name}`,
      )
  }
  noteBaked(report, project, rig.constraints, target)
  noteSkins(report, input, target)
  yield* noteGaps(report, measurements, target)
  const { filter, skins } = project
  return { stem: fileStem(input.name), filter, fps, ...rig, skins, animations, atlas, report }
}
