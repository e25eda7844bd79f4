import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { Animation, NumberProperty } from '../../../shared/model/types'
import { Posed } from '../../../shared/pose/posed'
import { documentOf, tween, type BoneSpec, type TrackSpec } from '../../support/documents'
import { angleBetween, between, expectNear, forAll, radians } from '../../support/numbers'

/** The value of the track's property over time. */
function play(
  track: TrackSpec,
  rest: Partial<BoneSpec> = {},
  settings: Partial<Omit<Animation, 'tracks'>> = {},
): (time: number) => number {
  const project = documentOf({
    bones: [{ id: 'bone', ...rest }],
    animations: [{ id: 'move', tracks: [track], ...settings }],
  })
  return (time) => new Posed(project, { animation: 'move', time }).value('bone', track.property as NumberProperty)
}

describe('rotation', () => {
  /** Slerp between the spinors (cos θ/2, sin θ/2), taking the nearer of the second one's two signs. */
  function slerp(from: number, to: number, t: number): number {
    const [a, b] = [from, to].map((angle) => [Math.cos(radians(angle) / 2), Math.sin(radians(angle) / 2)])
    const dot = a[0] * b[0] + a[1] * b[1]
    const arc = Math.acos(Math.min(Math.abs(dot), 1))
    const weight = (share: number): number => (arc < 1e-7 ? share : Math.sin(share * arc) / Math.sin(arc))
    const [real, imaginary] = [0, 1].map((i) => a[i] * weight(1 - t) + Math.sign(dot) * b[i] * weight(t))
    return (Math.atan2(imaginary, real) * 360) / Math.PI
  }

  test('from 300° to 10° is 335° half-way', () => {
    expect(play(tween('bone', 'rotation', 300, 10))(0.5)).toBe(335)
  })

  test('follows spinor slerp', () => {
    forAll(fc.tuple(between(-1000, 1000), between(-1000, 1000), between(0, 1)), ([from, to, t]) => {
      fc.pre(Math.abs(angleBetween(from, to) - 180) > 1e-6)
      expect(angleBetween(play(tween('bone', 'rotation', from, to))(t), slerp(from, to, t))).toBeLessThan(1e-5)
    })
  })

  test('a direct segment spins through every turn', () => {
    expect(play(tween('bone', 'rotation', 0, 360, { turn: 'direct' }))(0.5)).toBe(180)
    expect([0.25, 0.75].map(play(tween('bone', 'rotation', 0, 720, { turn: 'direct' })))).toEqual([180, 540])
  })

  test('other properties never wrap', () => {
    expect(play(tween('bone', 'x', 300, 10))(0.5)).toBe(155)
  })
})

describe('curves', () => {
  test('a stepped key holds until the next', () => {
    expect([0, 0.5, 0.999, 1].map(play(tween('bone', 'x', 2, 8, { curve: 'stepped' })))).toEqual([2, 2, 2, 8])
  })

  test('linear keys join up, and the first and last hold', () => {
    const keys = [0.25, 0.5, 0.75].map((time, i) => ({ time, value: [10, 30, -10][i] }))
    const values = [0, 0.25, 0.375, 0.5, 0.625, 1].map(play({ target: 'bone', property: 'y', keys }))
    expect(values).toEqual([10, 10, 20, 30, 10, -10])
  })

  test('a Bézier segment passes through the points of its cubic', () => {
    const cubic = (s: number, p: number[]): number =>
      (1 - s) ** 3 * p[0] + 3 * (1 - s) ** 2 * s * p[1] + 3 * (1 - s) * s ** 2 * p[2] + s ** 3 * p[3]
    const value = between(-100, 100)
    const handles = fc.tuple(between(0, 1), value, between(0, 1), value)
    forAll(fc.tuple(value, value, handles, between(0.02, 0.98)), ([from, to, curve, s]) => {
      const time = cubic(s, [0, curve[0], curve[2], 1])
      const expected = cubic(s, [from, from + curve[1], to + curve[3], to])
      expectNear([play(tween('bone', 'x', from, to, { curve }))(time)], [expected], 1e-4)
    })
  })

  test('a Bézier segment can overshoot between equal keys', () => {
    expect(play(tween('bone', 'x', 5, 5, { curve: [0.25, 8, 0.75, 8] }))(0.5)).toBe(11)
  })

  test('a key stored to six decimals is hit on its frame', () => {
    const keys = [
      { time: 0, value: 0, curve: 'stepped' },
      { time: 0.066667, value: 1 },
    ] as const
    expect(play({ target: 'bone', property: 'x', keys: [...keys] })(2 / 30)).toBe(1)
  })
})

test('keys are relative to the rest pose', () => {
  expect(play(tween('bone', 'x', 0, 10), { x: 100 })(0.5)).toBe(105)
  expect(play(tween('bone', 'rotation', 0, 10), { rotation: 45 })(0.5)).toBe(50)
  expect(play(tween('bone', 'scaleY', 1, 3), { scaleY: -2 })(0.5)).toBe(-4)
})

test('a loop wraps round, and any other animation holds', () => {
  const times = [-0.25, 1, 1.25, 100.5]
  expect(times.map(play(tween('bone', 'x', 0, 8)))).toEqual([6, 8, 2, 4])
  expect(times.map(play(tween('bone', 'x', 0, 8), {}, { loop: false }))).toEqual([0, 8, 8, 8])
})

test('an animation of no length shows its start', () => {
  expect([0, 3].map(play(tween('bone', 'x', 4, 8), {}, { duration: 0 }))).toEqual([4, 4])
})
