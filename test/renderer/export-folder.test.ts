import { expect, test } from 'vitest'
import { shownFolder } from '../../renderer/editor/export/export-folder'

test.each([
  ['/art/hero/export/gif', '/art/hero', 'export/gif'],
  ['C:\\hero\\export', 'C:\\hero', 'export'],
  ['/art/hero-game', '/art/hero', '/art/hero-game'],
  ['/art/hero', '/art/hero', '/art/hero'],
])('%s is shown from %s as %s', (folder, project, shown) => {
  expect(shownFolder(folder, project)).toBe(shown)
})
