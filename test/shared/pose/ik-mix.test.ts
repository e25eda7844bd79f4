import { expect, test } from 'vitest'
import { Posed } from '../../../shared/pose/posed'
import { documentOf, tween, type TrackSpec } from '../../support/documents'
import { angleBetween, expectNear } from '../../support/numbers'

/** The rotations of a bone that aims at a target on a turning arm, at 201 times. */
function sweep(mix: number, tracks: TrackSpec[]): number[] {
  const project = documentOf({
    bones: [{ id: 'bone', length: 10 }, { id: 'arm' }, { id: 'target', parent: 'arm', x: 100 }],
    constraints: [{ id: 'ik', bones: ['bone'], target: 'target', mix }],
    animations: [{ id: 'move', tracks }],
  })
  return Array.from({ length: 201 }, (_, i) =>
    new Posed(project, { animation: 'move', time: i / 200 }).value('bone', 'rotation'),
  )
}

const largestStep = (values: number[]): number => Math.max(...values.slice(1).map((v, i) => angleBetween(v, values[i])))

test.each([0, 0.25, 0.7, 1])('a mix of %d turns that share of the way', (mix) => {
  const rotations = sweep(mix, [tween('arm', 'rotation', -100, 100, { turn: 'direct' })])
  expectNear(
    rotations,
    rotations.map((_, i) => (i - 100) * mix),
  )
})

test.each([0.3, 0.7, 0.9])('at a mix of %d nothing jumps while the target turns from 170° to 190°', (mix) => {
  // The target turns 0.1° a step.
  expect(largestStep(sweep(mix, [tween('arm', 'rotation', 170, 190)]))).toBeLessThan(0.3)
})

test('at a mix of 0.7 nothing jumps while the target goes right round', () => {
  // The target turns 1.8° a step.
  expect(largestStep(sweep(0.7, [tween('arm', 'rotation', 0, 360, { turn: 'direct' })]))).toBeLessThan(5.4)
})

test.each([90, 150, 170])('a mix that fades in turns steadily towards a target at %d°', (angle) => {
  const rotations = sweep(0, [tween('arm', 'rotation', angle, angle), tween('ik', 'mix', 0, 1)])
  expectNear([rotations[0], rotations[100], rotations[200]], [0, angle / 2, angle])
  expect(rotations).toEqual(rotations.toSorted((a, b) => a - b))
})

test('a mix that overshoots stops at none and at all', () => {
  const rotations = sweep(1, [tween('arm', 'rotation', 90, 90), tween('ik', 'mix', -1, 2)])
  expectNear([rotations[0], rotations[200]], [0, 90])
})
