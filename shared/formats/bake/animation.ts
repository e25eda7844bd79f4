/** Keys one animation, and plays the keys back until they are near enough. */
import { applyMoves } from '../../model/draw-order'
import { find, groupBy } from '../../model/query'
import { TIME_EPSILON } from '../../model/time'
import type { Id } from '../../model/types'
import { animationOf, construct } from '../../pose/evaluate'
import { createPose } from '../../pose/pose'
import { rigOf } from '../../pose/posed'
import type { BakedAnimation, BakedTrack, Changes } from './baked'
import { fitKeys } from './fit'
import { gapAt } from './matrices'
import type { Plan, SampledAnimation } from './plan'
import { sampleFrom } from './schedule'
import { channelsOf, deformSeries, type Channel } from './series'

/** The shares of the tolerance that one track starts with, and that a mesh's deformation has on top of its bones'. */
const TRACK_SHARE = 0.5
const DEFORM_SHARE = 0.2
/** After these the samples that are still off are matched exactly. */
const ROUNDS = 6

/** Samples lie close enough that the true motion is nearly straight between them, unless they are frames. */
const mostSwingIn = ({ target, tolerance }: Plan): number => (target.wholeFrames ? Infinity : 2 * tolerance)

function numberTracks(plan: Plan, sampled: SampledAnimation): BakedTrack[] {
  const { times, samples } = sampled
  const mostSwing = mostSwingIn(plan)
  const {
    lowered: { rig, project },
    target: { groups, easing },
    rest,
    radii,
    tolerance,
  } = plan
  const isNeeded = ({ values, index, lever, hint }: Channel): boolean =>
    !!hint || values.some((value) => Math.abs(value - rest.channels[index]) * lever > 1e-3)
  const usual = new Float64Array(times.length).fill(tolerance * TRACK_SHARE)
  const tightened = usual.slice()
  const tracks = [...channelsOf(plan, sampled)].flatMap(([target, channels]) =>
    [...groupBy(channels, ({ property }) => groups.find((group) => group.includes(property)) ?? property).values()]
      .filter((series) => series.some(isNeeded))
      .map((series) => {
        const group = { series, times, easing, mostSwing, tolerances: find(project.slots, target) ? usual : tightened }
        return { target, group, fitted: fitKeys(group) }
      }),
  )

  // Errors add up along a limb, and a knee that is nearly straight magnifies them.
  const pose = createPose(rig)
  function isOff(sample: number): boolean {
    pose.channels.set(rest.channels)
    for (const { group, fitted } of tracks)
      group.series.forEach(({ index }, s) => (pose.channels[index] = fitted.played[s][sample]))
    construct(rig, pose)
    return radii.some((radius, bone) => gapAt(pose.world, bone, samples[sample].world, bone, radius) > tolerance)
  }
  for (let round = 0; ; round++) {
    const off = times.flatMap((_, sample) => (tightened[sample] > 0 && isOff(sample) ? sample : []))
    if (off.length === 0) break
    for (const sample of off) tightened[sample] *= round < ROUNDS ? 0.4 : 0
    for (const track of tracks) {
      const { group, fitted } = track
      const strays = (sample: number): boolean =>
        group.series.some(
          ({ values, lever }, s) =>
            Math.abs(fitted.played[s][sample] - values[sample]) * lever > group.tolerances[sample],
        )
      if (off.some(strays)) track.fitted = fitKeys(group)
    }
  }
  return tracks.map(({ target, group, fitted }) => ({
    target,
    properties: group.series.map(({ property }) => property),
    keys: fitted.keys,
  }))
}

export function keyAnimation(plan: Plan, sampled: SampledAnimation): BakedAnimation {
  const { project, target, tolerance } = plan
  const { name, loop, tracks } = sampled.animation
  const { times, fps } = sampled
  const duration = times[times.length - 1]

  /** Stored times are rounded, and could fall just after their frames. */
  function timeFor(time: number): number {
    const next = times[Math.min(sampleFrom(times, time), times.length - 1)]
    return target.wholeFrames || next - time <= TIME_EPSILON ? next : time
  }

  function changesOf<Value>(rest: Value, keys: Changes<Value>): Changes<Value> {
    const reached = keys.filter(({ time }) => time <= sampled.animation.duration + TIME_EPSILON)
    const byTime = new Map([[0, rest], ...reached.map(({ time, value }) => [timeFor(time), value] as const)])
    return [...byTime].map(([time, value]) => ({ time, value }))
  }

  const nameOf = (part: Id | null | undefined): string | null => find(project.parts, part)?.name ?? null
  const restOrder = project.slots.map(({ id }) => id)
  const order = tracks.find((track) => track.property === 'order')
  const tolerances = new Float64Array(times.length).fill(tolerance * DEFORM_SHARE)
  const easing = target.easing && !target.deforms ? { ...target.easing, isShared: true } : null
  return {
    ...{ name, duration, fps, loop },
    tracks: numberTracks(plan, sampled),
    deforms: new Map(
      (target.deforms === 'none' ? [] : tracks)
        .filter((track) => track.property === 'deform')
        .map((track) => [
          track.target,
          fitKeys({
            series: deformSeries(plan, sampled, track),
            times,
            tolerances,
            easing,
            mostSwing: mostSwingIn(plan),
          }).keys,
        ]),
    ),
    swaps: new Map(
      tracks
        .filter((track) => track.property === 'part')
        .map(({ target: slot, keys }) => [
          slot,
          changesOf(
            nameOf(find(project.slots, slot)?.part),
            keys.map(({ time, value }) => ({ time, value: nameOf(value) })),
          ),
        ]),
    ),
    orders: order
      ? changesOf(
          restOrder,
          order.keys.map(({ time, value }) => ({ time, value: applyMoves(restOrder, value) })),
        )
      : [],
    events: animationOf(rigOf(project), name).events.map((event) => ({ ...event, time: timeFor(event.time) })),
  }
}
