import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { pngFile } from '../../support/art-files'
import { folderWith, listFiles, writeFiles } from '../../support/folders'
import { pattern } from '../../support/pixels'
import { expectRefusal, heroFiles, launch, sinew } from './sinew'

function filesWith(fields = {}, changes = {}) {
  const files = heroFiles(changes)
  const targets = [{ id: 't', name: 'game', format: 'gif', folder: 'out', ...fields }]
  return {
    ...files,
    'hero/sinew.json': JSON.stringify({ ...JSON.parse(files['hero/sinew.json']), format: 2, export: { targets } }),
  }
}
const shown = (folder) => listFiles(folder).filter((name) => name[0] !== '.')
const RENAMED = { animations: [{ id: 'a1', name: 'stroll' }] }

describe('--target', () => {
  test('has its own settings and folder, and gives what the same flags give', async () => {
    const folder = folderWith(filesWith({ format: 'sheet', scale: 2, animations: ['a2'], startSkins: ['k'] }))
    expect((await sinew(folder, 'export hero --target game')).end).toBe(0)
    await sinew(folder, 'export hero --format sheet --scale 2 --animation fade --skin plain --out plain')
    for (const name of ['hero.json', 'hero.png'])
      expect(readFileSync(join(folder, 'hero/out', name))).toEqual(readFileSync(join(folder, 'plain', name)))
  })

  test('removes its stale files, also while it watches', async () => {
    const folder = folderWith(filesWith())
    const { output } = launch(folder, 'export hero --target game --out game --watch'.split(' '))
    await expect.poll(() => output.stderr).toContain('Exported 2 files')
    writeFiles(folder, { 'hero/sinew.json': filesWith({}, RENAMED)['hero/sinew.json'] })
    await expect.poll(() => output.stderr).toContain('Removed 2 files')
    expect(shown(join(folder, 'game'))).toEqual(['stroll.gif'])
  })

  test('replaces a file that it did not write only with --replace', async () => {
    const folder = folderWith({ ...filesWith(), 'hero/out/walk.gif': 'mine' })
    expectRefusal(await sinew(folder, 'export hero --target game'), 1, 'it would replace “walk.gif”')
    expect(listFiles(join(folder, 'hero/out'))).toEqual(['walk.gif'])
    expect((await sinew(folder, 'export hero --target game --replace')).end).toBe(0)
  })

  test.runIf(process.platform === 'linux')('goes outside the project only where the studio was told to', async () => {
    const folder = folderWith(filesWith({ folder: '../game' }))
    vi.stubEnv('XDG_CONFIG_HOME', join(folder, 'config'))
    expectRefusal(await sinew(folder, 'export hero --target game'), 1, 'name it with --out')
    const projects = { [join(folder, 'hero')]: { targetFolders: { 't ../game': join(folder, 'game') } } }
    writeFiles(folder, { 'config/Sinew/settings.json': JSON.stringify({ projects }) })
    await sinew(folder, 'export hero --target game')
    vi.unstubAllEnvs()
    expect(shown(join(folder, 'game'))).toEqual(['fade.gif', 'walk.gif'])
  })

  test.each([
    ['--target other', 1, 'no target named "other" (the project has "game")'],
    ['--target game --scale 2', 2, "'--scale' cannot be used with '--target'"],
    ['--format gif --out out --replace', 2, "'--replace' needs '--target'"],
  ])('%s is refused', async (words, code, cause) => {
    expectRefusal(await sinew(folderWith(filesWith()), `export hero ${words}`), code, cause)
  })
})

describe('a plain export deletes nothing and asks nothing, but warns', () => {
  test.each([
    ['spine', 'sheet', {}, [/took the place of a Spine rig: “hero.json”/, /still holds “hero.atlas”/]],
    [
      'sheet --page-side 16 --scale 2 --no-trim --crop=8,16,6,6',
      'sheet',
      {},
      [/still holds “hero-2.json”, “hero-2.png”/],
    ],
    ['png', 'png', RENAMED, [/still holds 6 frames of an earlier export, from fade_0000.png/]],
    ['gif', 'gif', RENAMED, [/still holds “fade.gif”, “walk.gif”/]],
    ['gif', 'gif --animation walk', {}, []],
    ['spine', 'spine', {}, []],
  ])('after %s, as %s', async (first, second, changes, warnings) => {
    const folder = folderWith(heroFiles())
    await sinew(folder, `export hero --out out --format ${first}`)
    const before = listFiles(join(folder, 'out'))
    writeFiles(folder, heroFiles(changes))
    const { end, stderr } = await sinew(folder, `export hero --out out --format ${second}`)
    const told = stderr.split('\n').filter((line) => line.startsWith('warning'))
    expect([end, told]).toEqual([0, warnings.map((it) => expect.stringMatching(it))])
    expect(listFiles(join(folder, 'out'))).toEqual(expect.arrayContaining(before))
  })

  test('of a picture that Sinew did not export', async () => {
    const folder = folderWith({ ...heroFiles(), 'out/hero.png': pngFile(pattern(2, 2)) })
    expect((await sinew(folder, 'export hero --out out --format spine')).stderr).toContain(
      'a picture that Sinew did not export',
    )
  })
})

test('the next export clears what a killed one left', async () => {
  const folder = folderWith(heroFiles({ animations: [{ id: 'long', duration: 300 }] }))
  const { child, ended } = launch(folder, 'export hero --format png --out out --scale 64'.split(' '))
  await expect.poll(() => listFiles(folder).some((path) => path.endsWith('long_0000.png'))).toBe(true)
  child.kill('SIGKILL')
  await ended
  await sinew(folder, 'export hero --format png --out out --rest')
  expect([listFiles(join(folder, 'out')), existsSync(join(folder, 'out'))]).toEqual([['rest.png'], true])
})
