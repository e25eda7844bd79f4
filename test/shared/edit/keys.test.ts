import { expect, test } from 'vitest'
import { addAnimation } from '../../../shared/edit/animations'
import { keysWhere, spanOf } from '../../../shared/edit/keys/key-set'
import { closeLoop, moveKeys } from '../../../shared/edit/keys/retime'
import { setValues } from '../../../shared/edit/pose'
import { patch } from '../../../shared/edit/records'
import { Posed } from '../../../shared/pose/posed'
import { leg } from './rigs'

/** The arm points along +x at rest, at (100, 300). Each pose is [time, values, degrees dragged]. */
function animate(...poses) {
  const { project: rig, arm } = leg()
  const { project: start, id } = addAnimation(patch(rig, 'bones', arm, { scaleX: 2 }))
  const project = poses.reduce(
    (changed, [time, values, turned]) => setValues(changed, { animation: id, time }, arm, values, turned),
    start,
  )
  const valueAt = (time, property) => new Posed(project, { animation: id, time }).value(arm, property)
  return { project, id, valueAt, track: project.animations[0].tracks[0] }
}

test('keys are relative to the rest pose, and a first key brings one at the start', () => {
  expect(animate([0.5, { x: 130 }]).track.keys).toMatchObject([
    { time: 0, value: 0 },
    { time: 0.5, value: 30 },
  ])
  expect(animate([0.5, { scaleX: 3 }]).track.keys).toMatchObject([
    { time: 0, value: 1 },
    { time: 0.5, value: 1.5 },
  ])
})

test.each([
  [
    'typed 300 then 10 takes the short way',
    [
      [0, { rotation: 300 }],
      [1, { rotation: 10 }],
    ],
    335,
  ],
  [
    'typed 0 then 360 makes a whole turn',
    [
      [0, { rotation: 0 }],
      [1, { rotation: 360 }],
    ],
    180,
  ],
  [
    'typed 360 then, before it, 0 makes a whole turn',
    [
      [1, { rotation: 360 }],
      [0, { rotation: 0 }],
    ],
    180,
  ],
  ['a drag past half a turn goes the way that it was dragged', [[1, { rotation: -250 }, -250]], -125],
  [
    'two drags that add up to more than half a turn do too',
    [
      [1, { rotation: 120 }, 120],
      [1, { rotation: 240 }, 120],
    ],
    120,
  ],
  [
    'a nudge leaves a short way short',
    [
      [0, { rotation: 300 }],
      [1, { rotation: 10 }],
      [1, { rotation: 12 }, 2],
    ],
    336,
  ],
])('rotation: %s', (_, poses, halfWay) => {
  expect(animate(...poses).valueAt(0.5, 'rotation')).toBeCloseTo(halfWay)
})

test('keys that are moved replace what they land on, stop at the start, and lengthen the animation', () => {
  const { project, id, track } = animate([0.2, { x: 101 }], [0.4, { x: 102 }])
  const [second, third] = [0.2, 0.4]
  const after = (times, frames) =>
    moveKeys(
      project,
      id,
      keysWhere([track], ({ time }) => times.includes(time)),
      frames,
    ).project.animations[0]
  expect(after([second], 6).tracks[0].keys).toMatchObject([{ time: 0 }, { time: 0.4, value: 1 }])
  expect(after([second, third], -100).tracks[0].keys).toMatchObject([
    { time: 0, value: 1 },
    { time: 0.2, value: 2 },
  ])
  expect(after([third], 33).duration).toBe(1.5)
})

test('a key that is moved a frame at a time stays on frames', () => {
  const { project, id, track } = animate([0, { x: 101 }])
  let moved = { project, keys: keysWhere([track]) }
  for (let i = 0; i < 300; i++) moved = moveKeys(moved.project, id, moved.keys, 1)
  expect(spanOf(moved.keys)[0]).toBe(10)
})

test('closing the loop brings the pose back to its start', () => {
  const { project, id } = animate([0, { x: 110 }], [0.5, { x: 150 }])
  expect(closeLoop(project, id).animations[0].tracks[0].keys).toMatchObject([
    { value: 10 },
    { value: 50 },
    { time: 1, value: 10 },
  ])
})

test('closing the loop leaves a whole spin alone', () => {
  const { project, id } = animate([1, { rotation: 720 }])
  expect(closeLoop(project, id)).toBe(project)
})
