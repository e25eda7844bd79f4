/** Plays random rigs in an engine, and holds the gaps that it finds against what the exports said of themselves. */
import { setImmediate } from 'node:timers/promises'
import { posedAt } from '../support/rig-files'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { randomSubject } from './random-rigs'

export const TWO_PIXELS = 2
/** In seconds. Godot takes a time within 10 µs of a key for the key's own, and no two keys are nearer than 25 µs there. */
const INSTANT = 3e-5
const MOMENTS_PER_FRAME = 5

/** `SINEW_RANDOM_RIGS` is a count such as `1000`, or a range of seeds such as `200-299`. */
export function seedsToPlay(usualCount) {
  const [first, last] = (process.env.SINEW_RANDOM_RIGS ?? String(usualCount)).split('-').map(Number)
  const [start, count] = last === undefined ? [0, first] : [first, last - first + 1]
  return Array.from({ length: count }, (_, i) => start + i)
}

/** Steps of the golden ratio fall in line with no rate that the baker samples at. */
export function momentsBetweenFrames({ animations }, perFrame = MOMENTS_PER_FRAME) {
  return animations.flatMap(({ name, duration, fps }) => {
    const count = Math.round(duration * fps * perFrame)
    return Array.from({ length: count }, (_, i) => ({
      animation: name,
      time: ((i + (((i + 1) * 0.6180339887) % 1)) / count) * duration,
    }))
  })
}

/** The worst gaps that an export's report gives, in pixels. */
export function claimedGaps(report) {
  const [onFrames, between] = report
    .find(({ message }) => message.includes('worst gap'))
    .message.match(/[\d.]+(?= px)/g)
  return { onFrames: Number(onFrames), between: Number(between) }
}

/**
 * Whether Sinew's own pose flickers or shoots off near the place that a warning names, so that no keys could follow it:
 * within 20 ms, a bone moves by over 2 px in 20 µs at least four times. One jump is no excuse.
 */
function isErratic({ project }, warning) {
  const [, animation, time] = / in “(.+?)” at ([\d.]+) s/.exec(warning) ?? []
  if (animation === undefined) return false
  const poses = Array.from({ length: 2000 }, (_, i) => {
    const posed = posedAt(project, animation, Number(time) + (i - 1000) * 2e-5)
    return project.bones.flatMap(({ id }) => posed.world(id).map((value, k) => (k < 4 ? value * 100 : value)))
  })
  const jumps = poses.filter(
    (pose, i) => i > 0 && pose.some((value, k) => Math.abs(value - poses[i - 1][k]) > TWO_PIXELS),
  )
  return jumps.length >= 4
}

/**
 * `open` exports a subject, and gives its `report`, its `warnings` and `poses`, which plays a list of moments. `silent`
 * lists the rigs that are past a bound with no warning of it, and `warned` those that have one. `warnedShare` leaves
 * out the rigs whose own poses are erratic, and counts those that are off at one moment but right an instant to each side.
 */
export async function playRandomRigs(label, seeds, open, { hasFreeTimes = true } = {}) {
  const [silent, warned, instants] = [[], [], []]
  const bounds = { 'on frames': HALF_A_PIXEL, ...(hasFreeTimes && { 'between frames': TWO_PIXELS }) }
  const largest = Object.fromEntries(Object.keys(bounds).map((where) => [where, 0]))
  for (const seed of seeds) {
    // A long run must let the test runner's own messages through.
    await setImmediate()
    const subject = randomSubject(seed)
    const { warnings, poses } = await open(subject)
    for (const [where, bound] of Object.entries(bounds)) {
      const moments =
        where === 'on frames'
          ? [{ animation: null, time: 0 }, ...momentsOf(subject.project)]
          : momentsBetweenFrames(subject.project)
      const played = await poses(moments)
      let worst = worstOf(subject, played)
      // DragonBones has a warning between frames for most rigs, and that excuses nothing on them.
      const warning = warnings.find((message) => hasFreeTimes || message.includes(where))
      if (!warning && worst.gap > bound && where === 'between frames') {
        const { animation, time } = worst
        const around = await poses([-INSTANT, INSTANT].map((shift) => ({ animation, time: time + shift })))
        instants.push({ seed, ...worst })
        worst = worstOf(subject, [
          ...around,
          ...played.filter((pose) => pose.animation !== animation || pose.time !== time),
        ])
      }
      if (warned.at(-1)?.seed === seed) continue
      if (warning) warned.push({ seed, warning, played: worst.gap, isErratic: isErratic(subject, warning) })
      else if (worst.gap <= bound) largest[where] = Math.max(largest[where], worst.gap)
      else silent.push({ seed, where, ...worst })
    }
  }
  const count = (list) => new Set(list.map(({ seed }) => seed)).size
  const steady = count(warned.filter(({ isErratic: excused }) => !excused))
  if (process.env.SINEW_RANDOM_RIGS) {
    const gaps = Object.entries(largest).map(([where, gap]) => `${gap.toFixed(2)} px ${where}`)
    const summary = `${label}: ${seeds.length} rigs, ${count(warned)} warned (${steady} not erratic), ${count(instants)} off for an instant, ${count(silent)} silently off; the rest within ${gaps.join(' and ')}`
    console.log(
      [...warned, ...instants, ...silent]
        .map((entry) => JSON.stringify(entry))
        .concat(summary)
        .join('\n'),
    )
  }
  return { silent, warned, warnedShare: (steady + count(instants)) / seeds.length }
}
