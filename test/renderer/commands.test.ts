import { expect, test } from 'vitest'
import { commandById } from '../../renderer/commands'
import { keysOf, rebind } from '../../renderer/commands/keymap'
import { findEntries } from '../../renderer/commands/palette'
import { subjectOfStep } from '../../renderer/editor/history/step-subject'
import { numberProps } from '../../renderer/panels/inspector/fields/fields'
import { channelsOf, fromHsv, hexOf, readHex, toHsv } from '../../renderer/ui/colour'
import { addIk } from '../../shared/edit/constraints/ik'
import { patch } from '../../shared/edit/records'
import { get } from '../../shared/model/query'
import { artOf, idOf, largestGap, leg } from '../shared/edit/rigs'
import { openEditor } from './driver'

test('a new shortcut replaces the old one and is taken from the command that had it', async () => {
  const { studio, editor, press } = await openEditor(leg().project)
  const [bone, hand] = ['tool.bone', 'tool.hand'].map(commandById)
  expect(rebind(studio, bone, ['H'])).toEqual([hand])
  press('B')
  expect(editor.tools.tool.id).toBe('select')
  press('H')
  expect([editor.tools.tool.id, keysOf(studio, hand)]).toEqual(['bone', []])
  rebind(studio, hand, hand.keys)
  rebind(studio, bone, bone.keys)
  expect(studio.preferences.values.keys).toEqual({})
})

test('commands of different modes may share a shortcut', async () => {
  const { studio } = await openEditor(leg().project)
  expect(rebind(studio, commandById('mirror'), ['L'])).toEqual([])
  expect(rebind(studio, commandById('nudge.left.1'), ['Left'])).toEqual([])
})

test('the palette finds commands by their words and things by their names, with what cannot be done last', async () => {
  const { project, shin } = leg()
  const { studio, editor } = await openEditor(project)
  const found = (text) => findEntries(studio, text).map(({ label, place }) => `${place}: ${label}`)
  expect(found('flip')).toEqual([
    'View: Flip Preview',
    'Arrange: Flip Horizontally',
    'Arrange: Flip Vertically',
    'Art: Place as Flip-Book',
    'Animation: Paste Mirrored: Swap and Flip',
  ])
  expect(found('sn ang')).toEqual(['Snap: Snap to Angles'])
  findEntries(studio, 'shin')[0].run()
  expect(editor.selection.ids).toEqual([shin])
})

test('deleting says what else went, and its Undo brings all of it back', async () => {
  const { project, thigh, shin } = leg()
  const { editor, press, drag } = await openEditor(addIk(project, [shin]).project)
  press('2')
  editor.playback.seek(5)
  drag([
    [0, 0],
    [30, 40],
  ])
  press('1')
  const before = editor.project
  editor.selection.set([thigh])
  press('Delete')
  const [{ message, actions }] = editor.toasts.list
  expect(message).toBe('Deleted “thigh”, with 2 bones, 2 slots, the IK chain “shin IK” and 4 keys.')
  for (const key of ['2', 'Space']) press(key)
  editor.playback.advance(0.1)
  expect(editor.stage.visibleArt).toHaveLength(1)
  actions[0].run()
  expect(editor.project).toBe(before)
})

test('a paste goes under the selected bone, and pasting again goes beside the last copy', async () => {
  const { project, arm, thigh } = leg()
  const { editor, press } = await openEditor(project)
  editor.selection.set([arm])
  press('Mod+X')
  editor.selection.set([thigh])
  press('Mod+V')
  expect(get(editor.project.bones, editor.selection.ids[0])).toMatchObject({ name: 'arm', parent: thigh })
  expect(largestGap(artOf(editor.project, 'arm'), artOf(project, 'arm'))).toBeLessThan(0.01)
  press('Mod+V')
  expect(get(editor.project.bones, idOf(editor.project.bones, 'arm 2')).parent).toBe(thigh)
})

test('a field for several values sets them all when typed in, and shifts each when scrubbed', async () => {
  const { project, arm, thigh } = leg()
  const { editor } = await openEditor(project)
  const xs = () => [arm, thigh].map((id) => get(editor.project.bones, id).x)
  const field = () =>
    numberProps(editor, [arm, thigh], {
      label: 'Move',
      read: (id) => get(editor.project.bones, id).x,
      write: (changed, id, x) => patch(changed, 'bones', id, { x }),
    })
  const { mixed } = field()
  mixed.preview(3)
  mixed.commit(5)
  expect(xs()).toEqual([105, 5])
  field().edit.commit(7)
  expect([xs(), field().mixed]).toEqual([[7, 7], undefined])
})

test.each([
  ['#ff0000', [0, 1, 1]],
  ['#336699', [210 / 360, 2 / 3, 0.6]],
  ['#cc00ff', [288 / 360, 1, 1]],
])('%s has the hue, saturation and value %s', (hex, hsv) => {
  expect(toHsv(channelsOf(hex))).toEqual(hsv.map((value) => expect.closeTo(value, 6)))
  expect(hexOf(fromHsv(hsv))).toBe(hex)
})

test('a colour may be typed short, and without its sign', () => {
  expect(['F80', ' #AABBCC ', 'red', '12345'].map(readHex)).toEqual(['#ff8800', '#aabbcc', null, null])
})

test('the toast of a step goes when that is undone, and the history names what each step was about', async () => {
  const { project, thigh, arm } = leg()
  const { editor, press } = await openEditor(project)
  for (const [id, key] of [
    [arm, 'Right'],
    [arm, 'Mod+D'],
    [thigh, 'Delete'],
  ]) {
    editor.selection.set([id])
    press(key)
  }
  const { past, present } = editor.document.history
  expect(past.map(({ state }, i) => subjectOfStep(state, past[i + 1]?.state ?? present))).toEqual([
    'arm',
    'arm 2',
    'thigh',
  ])
  expect(editor.toasts.list).toHaveLength(1)
  press('Mod+Z')
  expect(editor.toasts.list).toEqual([])
})
