import { describe, expect, test } from 'vitest'
import { compileRig } from '../../../shared/pose/compile'
import { evaluate } from '../../../shared/pose/evaluate'
import { createPose } from '../../../shared/pose/pose'
import { Posed } from '../../../shared/pose/posed'
import { deepFreeze, documentOf, tween } from '../../support/documents'
import { expectNear } from '../../support/numbers'
import { bobbing, BOUNCING, headingAt, lagAfterStart, path, posedAt, tailOf, timesUpTo } from './sprung'

const degrees = (radians) => (radians * 180) / Math.PI
const rising = { id: 'move', loop: false, duration: 2, tracks: [path('body', 'y', [0, 0], [2, 200])] }

describe('the damped oscillator', () => {
  test.each([
    [100, 0],
    [100, 4],
    [100, 20],
    [100, 50],
    [10_000, 10],
  ])('of stiffness %d and damping %d gives the lag of a joint and of a tip', (stiffness, damping) => {
    const spring = { stiffness, damping }
    const bouncing = tailOf({ spring: { ...spring, ...BOUNCING }, animations: [rising] })
    const swinging = tailOf({ spring, animations: [rising] })
    for (const time of timesUpTo(2, 0.05)) {
      const lag = lagAfterStart(spring, 100, time)
      expect(posedAt(bouncing, time).local('link0').y).toBeCloseTo(lag, 4)
      expect(headingAt(swinging, time)).toBeCloseTo(degrees(Math.atan(lag / 60)), 4)
    }
  })

  test('gives the size and the phase of a loop', () => {
    const project = tailOf({ spring: BOUNCING, animations: [bobbing(10)] })
    const rate = 2 * Math.PI
    const [size, phase] = [1000 / Math.hypot(100 - rate ** 2, 8 * rate), Math.atan2(8 * rate, 100 - rate ** 2)]
    const times = timesUpTo(2, 0.013)
    const heights = times.map((time) => posedAt(project, time).joint('link0').y)
    expectNear(
      heights,
      times.map((time) => size * Math.sin(rate * time - phase)),
      0.02,
    )
  })

  test('starts settled under gravity and wind, whatever its parent', () => {
    const spring = { gravity: 3000, wind: 2000 }
    const body = { scaleX: 2, scaleY: -0.5 }
    const bouncing = tailOf({ body, spring: { ...spring, ...BOUNCING }, animations: [rising] })
    expectNear(posedAt(bouncing, 0).world('link0').slice(4), [20, -30])
    expect(headingAt(tailOf({ body, spring, animations: [rising] }), 0)).toBeCloseTo(degrees(Math.atan(-30 / 140)), 6)
  })
})

test('springs leave the rest pose, an unconstrained pose and the unmoved values alone', () => {
  const project = tailOf({ spring: { gravity: 3000, bounce: 1 }, animations: [bobbing(10)] })
  const rest = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0 }
  expect(new Posed(project).local('link0')).toEqual(rest)
  expect(posedAt(project, 0.3, { unconstrained: true }).local('link0')).toEqual(rest)
  expect(posedAt(project, 0.3).unmoved('link0')).toEqual(rest)
})

test('a keyed mix takes its share, and a trial value gets the lag on top', () => {
  const tracks = [...rising.tracks, tween('spring', 'mix', 0, 1)]
  const project = tailOf({ spring: BOUNCING, animations: [{ ...rising, tracks }] })
  const trial = [{ target: 'link0', property: 'y', value: 7 }]
  const lag = lagAfterStart({ stiffness: 100, damping: 8 }, 100, 0.25)
  expect(posedAt(project, 0.25, { trial }).local('link0').y).toBeCloseTo(7 + lag / 4, 4)
})

test('springs feel what earlier constraints move', () => {
  const spring = { type: 'spring', stiffness: 100, damping: 8, ...BOUNCING } as const
  const project = documentOf({
    bones: [{ id: 'body' }, { id: 'hand' }, { id: 'lamp', parent: 'hand' }, { id: 'tassel', parent: 'lamp' }],
    constraints: [
      { id: 'follow', type: 'follow', bones: ['hand'], target: 'body', mixY: 1 },
      { id: 'first', bones: ['lamp'], ...spring },
      { id: 'second', bones: ['tassel'], ...spring },
    ],
    animations: [rising],
  })
  expect(posedAt(project, 0.2).local('lamp').y).toBeCloseTo(lagAfterStart(spring, 100, 0.2), 4)
  const chain = tailOf({ count: 2, spring: { ...BOUNCING, damping: 12 }, animations: [rising] })
  const apart = { ...project, constraints: project.constraints.map((it) => ({ ...it, damping: 12 })) }
  expect(posedAt(apart, 0.2).joint('tassel').y).toBeCloseTo(posedAt(chain, 0.2).joint('link1').y, 4)
})

test('a pose does not depend on what was asked for before, also in an hour of animation', () => {
  const keys = timesUpTo(3600, 1.5).map((time, i) => [time, (i * 37) % 50])
  const animations = [{ id: 'move', duration: 3600, tracks: [path('body', 'y', ...keys)] }]
  const project = tailOf({ count: 3, spring: { damping: 0.5 }, animations })
  const worldsAt = (times) => {
    const rig = deepFreeze(compileRig(project))
    const pose = createPose(rig)
    return times.map((time) => (evaluate(rig, pose, 'move', time), [...pose.world]))
  }
  const times = [...timesUpTo(1, 0.1), ...timesUpTo(3600, 179.9), 3599.9, 0.5]
  expect(worldsAt(times.toReversed()).toReversed()).toEqual(worldsAt(times))
})

describe('there is no seam in position or velocity', () => {
  const bendAt = (project, time) => {
    const [before, now, after] = [-1, 0, 1].map((step) => posedAt(project, time + step / 120).local('link0').y)
    return Math.abs(before - 2 * now + after)
  }

  // A sine of 30 px at 10 radians a second bends by 30 × (10 / 120)² = 0.2 px in a step.
  test.each([0, 0.5, 8])('round a loop, at a damping of %d', (damping) => {
    const project = tailOf({ spring: { ...BOUNCING, damping }, animations: [bobbing(10)] })
    for (const time of timesUpTo(2, 1 / 120)) expect(bendAt(project, time)).toBeLessThan(0.2)
  })

  test.each([true, false])('through a long undamped animation (loop: %s)', (loop) => {
    const keys = timesUpTo(30, 0.05).map((time) => [time, 10 - 10 * Math.cos(time * Math.PI)])
    const animations = [{ id: 'move', loop, duration: 30, tracks: [path('body', 'y', ...keys)] }]
    const project = tailOf({ spring: { ...BOUNCING, damping: 0 }, animations })
    expect(Math.max(...timesUpTo(40, 1 / 120).map((time) => bendAt(project, time)))).toBeLessThan(0.1)
  })

  test('where a loop that travels jumps back', () => {
    const project = tailOf({ spring: BOUNCING, animations: [{ ...rising, loop: true }] })
    for (const time of [0, 0.1, 1.99, 2, 2.01]) expect(posedAt(project, time).local('link0').y).toBeCloseTo(-8, 1)
  })
})

test('springs settle after the end of an animation that does not loop', () => {
  const project = tailOf({ spring: BOUNCING, animations: [rising] })
  const [first, second] = [2.2, 0.2].map((time) => lagAfterStart({ stiffness: 100, damping: 8 }, 100, time))
  expect(posedAt(project, 2.2).local('link0').y).toBeCloseTo(first - second, 4)
  expect(posedAt(project, 60).local('link0').y).toBe(0)
})

describe('a chain', () => {
  test('passes a wave down its length, which does not blow up', () => {
    const project = tailOf({ count: 8, spring: { stiffness: 300, damping: 20 }, animations: [bobbing(5)] })
    const waves = [0, 1, 2, 7].map((i) => timesUpTo(0.99, 0.01).map((time) => headingAt(project, time, `link${i}`)))
    const peaks = waves.map((wave) => wave.indexOf(Math.max(...wave)))
    // Each link delays 1 Hz by atan(20 × 2π / (300 − 4π²)), which is 7.2 hundredths of a second.
    expectNear(
      peaks.map((peak) => (peak - peaks[0] + 100) % 100),
      [0, 7.2, 14.3, 50.1],
      1.1,
    )
    expect(Math.max(...waves[3])).toBeLessThan(1.5 * Math.max(...waves[0]))
  })

  const limits = [1, 39.48, 10_000].flatMap((stiffness) => [0, 1000].map((damping) => [stiffness, damping]))
  test.each(limits)(
    'stays in bounds at stiffness %d and damping %d, with no length or no size',
    (stiffness, damping) => {
      const shrinking = path('body', 'scaleX', [0, 1], [0.4, 0], [0.6, 0], [0.8, -1], [1, 1])
      for (const link of [{}, { length: 0 }, { scaleY: 0 }]) {
        const animations = [bobbing(10, { tracks: [...bobbing(10).tracks, shrinking] })]
        const project = tailOf({ count: 10, link, spring: { stiffness, damping, bounce: 1 }, animations })
        const farthest = Math.max(
          ...timesUpTo(1, 0.01).flatMap((time) => [...posedAt(project, time).pose.world].map(Math.abs)),
        )
        expect(farthest).toBeLessThan(5000)
      }
    },
  )
})
