import { expect, test } from 'vitest'
import { flipThrough, frameRateEdit } from '../../renderer/editor/animation/timing'
import { onionFrames } from '../../renderer/editor/state/motion'
import { stretchAnimation } from '../../shared/edit/animations'
import { addToSlot } from '../../shared/edit/art/place-art'
import { setNumberKey } from '../../shared/edit/keys/set'
import { LIMITS } from '../../shared/model/limits'
import { at, keysOf, moving, track } from '../shared/edit/motion'
import { loose, picture } from '../shared/edit/rigs'
import { accept, openEditor } from './driver'

const times = (things) => things.map(({ time }) => time)

test('a new frame rate keeps the times of keys, and offers to keep their frames', async () => {
  const fields = { markers: [{ time: 0.3, name: 'hit' }], delays: [{ bone: 'tip', time: 0.1 }] }
  const { editor, press } = await openEditor(moving([track('x', [0, 0], [0.4, 8])], fields))
  press('2')
  frameRateEdit(editor, 'a').commit(5)
  expect(times(keysOf(editor.project))).toEqual([0, 0.4])
  accept(editor, 'Keep their frames, and play slower')
  const { fps, duration, markers, delays } = editor.project.animations[0]
  expect([fps, duration, times(keysOf(editor.project)), times(markers), times(delays)]).toEqual([
    5,
    2,
    [0, 0.8],
    [0.6],
    [0.2],
  ])
})

test('an animation is not stretched past the limit', () => {
  expect(() => stretchAnimation(moving([]), 'a', LIMITS.duration + 1)).toThrow('longer than the limit')
})

test('a flip-book sets the length of an empty animation, and holds its images for longer in the same undo step', async () => {
  const start = loose(['blink 1', 0, 0])
  const slot = start.slots[0].id
  const { editor, press } = await openEditor(addToSlot(start, slot, [picture('blink 2'), picture('blink 3')]))
  press('2')
  const frames = () => {
    const { fps, duration } = editor.project.animations[0]
    return [...times(keysOf(editor.project)), duration].map((time) => Math.round(time * fps))
  }
  flipThrough(editor, slot)
  const steps = editor.document.history.past.length
  expect(frames()).toEqual([0, 1, 2, 3])
  // Two clicks on the same spot.
  accept(editor)
  accept(editor)
  expect(frames()).toEqual([0, 3, 6, 9])
  accept(editor, 'Shorter')
  expect([frames(), editor.document.history.past.length]).toEqual([[0, 2, 4, 6], steps])
})

test.each([
  ['closed', 0, [0, 0.3, 1]],
  ['open', 5, [0, 0.3]],
])('a new curve in a loop that is %s is so too', (_, end, expected) => {
  const project = moving([track('x', [0, 0], [0.5, 10], [1, end])], { loop: true })
  const keyed = setNumberKey(project, at(0.3), { target: 'tip', property: 'y', value: 7, neutral: 0 })
  expect(keysOf(keyed, 1).map(({ time, value }) => [time, value])).toEqual(
    expected.map((time) => [time, time === 0.3 ? 7 : 0]),
  )
})

test('a loop that is shorter than the onion skins’ step shows the frames next to this one', async () => {
  const { editor, press } = await openEditor(moving([track('x', [0, 0], [0.2, 5])], { loop: true, duration: 0.3 }))
  press('2')
  editor.preferences.set({ onionsBy: 'frames', onionStep: 3 })
  press('Shift+O')
  expect([onionFrames(editor, 1)[0], onionFrames(editor, -1)[0]]).toEqual([1, 2])
})

test('playback stops with the last animation', async () => {
  const { editor, press, run } = await openEditor(moving([track('x', [0, 0], [1, 5])]))
  press('2')
  editor.playback.playing = true
  run('deleteAnimation')
  expect([editor.project.animations, editor.playback.playing]).toEqual([[], false])
})

test('Delete on a bone in Animate mode changes nothing, and says where bones are deleted', async () => {
  const project = moving([track('x', [0, 0], [1, 5])])
  const { editor, press } = await openEditor(project)
  press('2')
  editor.selection.set(['bone'])
  press('Delete')
  expect(editor.project).toEqual(project)
  expect(editor.toasts.list.at(-1).message).toContain('Rig mode')
})
