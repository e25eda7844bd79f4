import fc from 'fast-check'
import { expect, test } from 'vitest'
import { addAnimation, setFrameRate } from '../../../shared/edit/animations'
import { placePictures } from '../../../shared/edit/art/place-art'
import { addBone, reparent, reshapeBone } from '../../../shared/edit/bones'
import { addIk } from '../../../shared/edit/constraints/ik'
import { setValues } from '../../../shared/edit/pose'
import { patch } from '../../../shared/edit/records'
import { validateProject } from '../../../shared/model/parse'
import { timeOfFrame } from '../../../shared/model/time'
import { at, idOf, largestGap, leg, picture, verticesOf } from './rigs'

const amount = fc.integer({ min: -60, max: 60 })
const curve = fc.oneof(
  fc.constantFrom('linear', 'stepped'),
  fc.tuple(fc.constantFrom(0.2, 0.42), amount, fc.constant(0.58), amount),
)
const keys = fc
  .uniqueArray(fc.tuple(fc.constantFrom(0, 7, 15, 22, 30), amount, curve), {
    minLength: 1,
    selector: ([frame]) => frame,
  })
  .map((all) =>
    all
      .sort(([a], [b]) => a - b)
      .map(([frame, value, shape]) => ({ time: timeOfFrame(frame, 30), value, curve: shape, turn: 'shortest' })),
  )

function withTracks(project, tracks) {
  const added = addAnimation(project)
  return patch(added.project, 'animations', added.id, { tracks })
}

function filmOf(project) {
  return Array.from({ length: 31 }, (_, frame) =>
    verticesOf(project, { animation: project.animations[0].id, time: timeOfFrame(frame, 30) }),
  ).flat()
}

test('turning a parent under the art, or changing parents, leaves every frame of an animation as it was', () => {
  fc.assert(
    fc.property(
      keys,
      keys,
      keys,
      fc.constantFrom(0, 37, 90, 180),
      fc.constantFrom(1, -1, 2),
      (x, y, rotation, angle, size) => {
        const { project, root, arm, thigh } = leg()
        const slot = idOf(project.slots, 'shin')
        const before = withTracks(
          patch(project, 'bones', arm, { rotation: angle, scaleX: size, scaleY: Math.abs(size) }),
          [
            { target: thigh, property: 'x', keys: x },
            { target: thigh, property: 'y', keys: y },
            { target: thigh, property: 'rotation', keys: rotation },
            { target: slot, property: 'anchorX', keys: y },
          ],
        )
        const edits = [
          reparent(before, [thigh], arm),
          reshapeBone(before, root, 'tip', at(30, 50)),
          reshapeBone(before, idOf(project.bones, 'shin'), 'tip', at(60, 10)),
        ]
        for (const after of edits) expect(largestGap(filmOf(validateProject(after)), filmOf(before))).toBeLessThan(0.01)
      },
    ),
    { seed: 5 },
  )
})

test('keys that share their timing stay as few as they were', () => {
  const { project, root, thigh } = leg()
  const eased = (value) =>
    [0, 1].map((time) => ({ time, value: time * value, curve: [0.42, 0, 0.58, 0], turn: 'shortest' }))
  const before = withTracks(project, [
    { target: thigh, property: 'x', keys: eased(30) },
    { target: thigh, property: 'y', keys: eased(40) },
  ])
  // The root now points along the motion, which is 50 px long.
  const [x, y] = reshapeBone(before, root, 'tip', at(3, 4)).animations[0].tracks
  expect([x.keys, y.keys]).toMatchObject([
    [{ value: 0, curve: [0.42, 0, 0.58, 0] }, { value: expect.closeTo(50) }],
    [{ value: 0 }, { value: expect.closeTo(0) }],
  ])
})

test.each([
  ['within reach', 1, at(30, 40)],
  ['at half its mix', 0.5, at(60, 60)],
  ['out of reach', 1, at(200, -200)],
])('an IK limb that is %s keeps its art in place when it is reparented, mirrored or reshaped', (_, mix, target) => {
  const { project, thigh, shin, arm } = leg()
  const foot = addBone(project, { name: 'foot', parent: shin, joint: at(0, 0), tip: at(40, 0) })
  const ik = addIk(placePictures(foot.project, [picture('foot')], { centre: at(20, 0), bone: foot.id }).project, [shin])
  const moved = patch(
    patch(ik.project, 'constraints', ik.id, { mix }),
    'bones',
    ik.project.constraints[0].target,
    target,
  )
  const before = patch(moved, 'bones', arm, { scaleX: -1 })
  for (const after of [reparent(before, [thigh], arm), reshapeBone(before, shin, 'joint', at(70, 120))]) {
    expect(largestGap(verticesOf(after), verticesOf(before))).toBeLessThan(0.01)
  }
})

test('a key that a new frame rate left between frames is replaced by keying its frame', () => {
  const { project, arm } = leg()
  const { project: start, id } = addAnimation(project)
  const keyed = setFrameRate(setValues(start, { animation: id, time: 7 / 30 }, arm, { rotation: 10 }), id, 25)
  const { tracks } = setValues(keyed, { animation: id, time: 6 / 25 }, arm, { rotation: 20 }).animations[0]
  expect(tracks[0].keys).toMatchObject([{ time: 0 }, { time: 0.24, value: 20 }])
})
