import { describe, expect, test } from 'vitest'
import { menuTemplate } from '../../main/app/menu-template'
import { MENU_BAR, nativeMenuOf } from '../../renderer/commands/menu-bar'
import { openEditor } from '../renderer/driver'
import { leg } from '../shared/edit/rigs'

const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])])

async function itemsOn(platform) {
  const { studio } = await openEditor(leg().project)
  const groups = MENU_BAR.map((group) => nativeMenuOf(studio, group))
  const items = flatten(menuTemplate(groups, platform, () => undefined))
  return { items, byId: (wanted) => items.find(({ id }) => id === wanted) }
}

describe('on macOS', () => {
  test('every accelerator has ⌘, and none is a key that a text field moves or deletes by', async () => {
    const { items, byId } = await itemsOn('darwin')
    const others = items.filter(
      ({ accelerator }) => accelerator && !/^CmdOrCtrl\+(Alt\+)?(Shift\+)?.$/.test(accelerator),
    )
    expect(others).toEqual([])
    expect(['save', 'undo', 'redo'].map((id) => byId(id).accelerator)).toEqual(
      ['S', 'Z', 'Shift+Z'].map((key) => `CmdOrCtrl+${key}`),
    )
  })

  test('what a text field needs is enabled with nothing to undo and nothing selected', async () => {
    const { byId } = await itemsOn('darwin')
    const needed = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']
    expect(needed.filter((id) => byId(id).enabled && byId(id).accelerator)).toEqual(needed)
  })

  test('the app and window menus are there, and Quit is not in File', async () => {
    const { items } = await itemsOn('darwin')
    expect(items.flatMap(({ role }) => role ?? [])).toEqual(['appMenu', 'togglefullscreen', 'windowMenu'])
  })
})

test.each(['linux', 'win32'])('on %s bare keys are shown, and none is registered', async (platform) => {
  const { items, byId } = await itemsOn(platform)
  expect(items.find(({ label }) => label?.startsWith('Hand')).accelerator).toBe('H')
  expect(items.filter(({ accelerator, registerAccelerator }) => accelerator && registerAccelerator !== false)).toEqual(
    [],
  )
  expect([byId('undo').enabled, items.flatMap(({ role }) => role ?? [])]).toEqual([false, ['quit', 'togglefullscreen']])
})
