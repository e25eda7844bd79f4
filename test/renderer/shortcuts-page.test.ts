/** The manual's page of shortcuts is made from the commands. `npx vitest run shortcuts-page -u` writes it anew. */
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { commandById } from '../../renderer/commands'
import { menuPaths } from '../../renderer/commands/menu-bar'
import { describeShortcut } from '../../renderer/commands/shortcuts'
import { groupBy } from '../../shared/model/query'

const INTRO = `# Shortcuts

In the studio, \`?\` shows these with the mouse's gestures; click one to change it. On macOS, read ⌘ for Ctrl and ⌥ for Alt.`

function rowOf({ id }) {
  const { label, keys, mode, tools } = commandById(id)
  const caps = keys.map((key) => `\`${describeShortcut(key, 'linux')}\``).join(', ')
  return `| ${label} | ${caps} | ${tools ? `${tools.join(' or ')} tool` : mode ? `${mode} mode` : ''} |`
}

test('the manual lists every shortcut', async () => {
  const bound = menuPaths().filter(({ id }) => commandById(id).keys?.length)
  const tables = [...groupBy(bound, ({ path }) => path[0])].map(([menu, commands]) =>
    [`## ${menu}\n`, '| Command | Keys | Only in |', '| - | - | - |', ...commands.map(rowOf)].join('\n'),
  )
  const page = await format([INTRO, ...tables].join('\n\n'), { parser: 'markdown' })
  await expect(page).toMatchFileSnapshot('../../docs/shortcuts.md')
})
