/** Poses that rounding alone could decide, and that must not change from one moment to the next. */
import { expect, test } from 'vitest'
import { determinant, headingOf } from '../../../shared/math/affine'
import { documentOf, tween } from '../../support/documents'
import { posedAt, timesUpTo } from './sprung'

const worldsOf = (project, bone) => timesUpTo(1, 0.005).map((time) => posedAt(project, time).world(bone))

test('a bone that keeps its size under a flat parent is never mirrored', () => {
  const project = documentOf({
    bones: [
      { id: 'body', rotation: 20, scaleX: 0 },
      { id: 'arm', parent: 'body', rotation: 35 },
      { id: 'hand', parent: 'arm', inheritScale: 'none' },
    ],
    animations: [{ id: 'move', tracks: [tween('body', 'rotation', 0, 90)] }],
  })
  expect(new Set(worldsOf(project, 'hand').map((world) => Math.round(determinant(world))))).toEqual(new Set([1]))
})

test('a limited bone whose target is exactly behind it stays at one end', () => {
  const project = documentOf({
    bones: [
      { id: 'arm', length: 100, limit: [-60, 60] },
      { id: 'aim', x: -80 },
    ],
    constraints: [{ id: 'reach', bones: ['arm'], target: 'aim' }],
    animations: [{ id: 'move', tracks: [tween('arm', 'rotation', -50, 50)] }],
  })
  expect(new Set(worldsOf(project, 'arm').map((world) => Math.round(headingOf(world))))).toEqual(new Set([-60]))
})
