/** Samples one animation as closely as its target can key it. */
import type { Id } from '../../model/types'
import { rigOf } from '../../pose/posed'
import { LoweredPoser, type Sample } from './native'
import type { Jump, Plan, SampledAnimation } from './plan'
import { Refiner } from './refine'
import { sampleFrom, type Schedule } from './schedule'
import { Sampler } from './snapshots'

/** `given` are constraints to bake in any case. */
export function sampleAnimation(plan: Plan, schedule: Schedule, given: ReadonlySet<Id>): SampledAnimation {
  const { project, lowered, target } = plan
  const { animation, fps, frames, times } = schedule
  const [sampler, poser] = [new Sampler(project, animation), new LoweredPoser(rigOf(project), lowered, target)]
  const snapshots = (target.wholeFrames ? frames : times).map((time) => sampler.snapshotAt(time))
  const keyedJumps = new Set(
    schedule.jumps.map((time) => sampleFrom(times, time)).filter((i) => i > 0 && i < times.length),
  )
  const baked = new Set(given)
  const result = (samples: readonly Sample[], jumps: readonly Jump[], isNoisy = false): SampledAnimation => ({
    ...{ animation, fps, samples, jumps, baked, isNoisy },
    times: samples.map(({ snapshot }) => snapshot.time),
  })

  /** No key can lie between frames, but a frame that comes before a jump can hold. */
  function jumpsBetweenFrames(): Jump[] {
    const sampleAt = (time: number, off: ReadonlySet<Id>): Sample => poser.sampleOf(sampler.snapshotAt(time), off)
    if (target.showsFramesOnly)
      return [...keyedJumps].map((i) => [sampleAt(times[i - 1], baked), sampleAt(times[i], baked)])
    const all = new Set(lowered.project.constraints.map(({ id }) => id))
    const { jumps } = new Refiner(plan, sampler, all).refine(
      times.map((time) => sampleAt(time, all)),
      keyedJumps,
    )
    return jumps.map(([before, after]) => [
      poser.sampleOf(before.snapshot, baked),
      poser.sampleOf(after.snapshot, baked),
    ])
  }

  for (;;) {
    const first = poser.samplesOf(snapshots, baked)
    if (target.wholeFrames) return result(first, jumpsBetweenFrames())
    const { samples, jumps, unsolved, isNoisy } = new Refiner(plan, sampler, baked).refine(first, keyedJumps)
    if (unsolved === undefined) return result(samples, jumps, isNoisy)
    baked.add(unsolved)
  }
}
