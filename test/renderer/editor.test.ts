import { expect, test } from 'vitest'
import { COMMANDS, runCommand } from '../../renderer/commands'
import { menuPaths } from '../../renderer/commands/menu-bar'
import { shortcutOf } from '../../renderer/commands/shortcuts'
import { calculate } from '../../renderer/ui/fields/arithmetic'
import { leg } from '../shared/edit/rigs'
import { openEditor } from './driver'

test('every command is in the menu bar, and no two of one mode share a shortcut', () => {
  expect(
    menuPaths()
      .map(({ id }) => id)
      .sort(),
  ).toEqual(COMMANDS.map(({ id }) => id).sort())
  const keys = COMMANDS.flatMap(
    (command) => command.keys?.map((key) => `${command.tools ?? command.mode} ${key}`) ?? [],
  )
  expect(new Set(keys).size).toBe(keys.length)
})

test.each([
  ['AZERTY', { key: 'z', code: 'KeyW', ctrlKey: true }, 'Mod+Z'],
  ['QWERTZ', { key: 'z', code: 'KeyY', ctrlKey: true }, 'Mod+Z'],
  ['Russian', { key: 'я', code: 'KeyZ', ctrlKey: true }, 'Mod+Z'],
  ['Russian with Shift', { key: 'Я', code: 'KeyZ', ctrlKey: true, shiftKey: true }, 'Mod+Shift+Z'],
  ['a slash over a digit', { key: '/', code: 'Digit7', shiftKey: true }, '/'],
  ['Russian brackets', { key: 'х', code: 'BracketLeft' }, '['],
  ['AZERTY digits', { key: 'é', code: 'Digit2' }, '2'],
  ['QWERTZ brackets', { key: ']', code: 'Digit9', ctrlKey: true, altKey: true }, ']'],
])('shortcuts follow the layout: %s', (_, press, shortcut) => {
  expect(shortcutOf(press, 'win32')).toBe(shortcut)
})

test.each([
  ['2 + 3 * 4', 14],
  ['-(1 - 4) / 2', 1.5],
  ['10 - 2 - 3', 5],
  ['1,5°', 1.5],
  ['', null],
  ['1 / 0', null],
  ['(2', null],
  ['2 x', null],
])('a number field reads "%s" as %s', (text, value) => {
  expect(calculate(text)).toBe(value)
})

test('playback follows the clock, wraps a loop, and stops at the end of anything else', async () => {
  const { editor, press } = await openEditor(leg().project)
  const { playback } = editor
  press('2')
  press('Space')
  playback.advance(2.25)
  expect([playback.time, playback.playing]).toEqual([0.25, true])
  press('L')
  playback.advance(5)
  expect([playback.time, playback.playing]).toEqual([1, false])
})

test('undoing back to the saved state counts as saved, and a repaint is nothing to save', async () => {
  const { editor, drag, press } = await openEditor(leg().project)
  drag([
    [170, 300],
    [100, 370],
  ])
  expect(editor.document.unsaved).toBe(true)
  const { catalog } = editor.art
  const repainted = (file) => ({
    ...file,
    pictures: file.pictures.map((picture) => ({ ...picture, opaque: [1, 1, 9, 9] })),
  })
  editor.receive({ ...catalog, files: catalog.files.map(repainted) })
  await editor.art.settled
  press('Mod+Z')
  expect([editor.document.unsaved, editor.project.images[0].opaque]).toEqual([false, [1, 1, 9, 9]])
})

test('a tool of Rig mode is never left active in Animate mode', async () => {
  const { studio, editor, press } = await openEditor(leg().project)
  press('2')
  runCommand(studio, 'deleteAnimation')
  for (const shortcut of ['B', 'Mod+Z']) press(shortcut)
  expect([editor.mode, editor.tools.tool.id]).toEqual(['animate', 'select'])
})

test('while another project opens, the one that is being left takes no command', async () => {
  const { studio, editor, press } = await openEditor(leg().project)
  const requests = []
  studio.bridge.request = (name) => new Promise(() => requests.push(name))
  press('Mod+O')
  await expect.poll(() => requests).toEqual(['open'])
  for (const shortcut of ['Mod+S', '2']) press(shortcut)
  expect([requests, editor.mode]).toEqual([['open'], 'rig'])
})

test('a look at Animate mode is nothing to save, and keeps what can be redone', async () => {
  const { editor, drag, press } = await openEditor(leg().project)
  drag([
    [170, 300],
    [100, 370],
  ])
  const { bones } = editor.project
  for (const shortcut of ['Mod+Z', '2']) press(shortcut)
  expect([editor.mode, editor.document.unsaved]).toEqual(['animate', false])
  press('Mod+Shift+Z')
  expect([editor.mode, editor.project.bones]).toEqual(['animate', bones])
})
