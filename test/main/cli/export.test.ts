import { readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { pngFile } from '../../support/art-files'
import { folderWith, listFiles, writeFiles } from '../../support/folders'
import { enlarged, onCanvas, painted, pattern, readPng } from '../../support/pixels'
import { ART, expectRefusal, heroFiles, launch, sinew } from './sinew'

const picture = (...path: string[]) => readPng(readFileSync(join(...path)))

test('frames of every animation are written, listed on stdout and counted on stderr', async () => {
  const folder = folderWith(heroFiles())
  const names = ['walk_0000', 'walk_0001', 'walk_0002', 'walk_0003', 'fade_0000', 'fade_0001'].map((it) => `${it}.png`)
  expect(await sinew(folder, 'export hero --format png --out out')).toEqual({
    end: 0,
    stdout: names.map((name) => `${join(folder, 'out', name)}\n`).join(''),
    stderr: 'Exported 6 files.\n',
  })
  expect(listFiles(join(folder, 'out'))).toEqual(names.toSorted())
  expect(picture(folder, 'out/walk_0002.png')).toEqual(onCanvas(ART, 10, 2, 4, 0))
})

test('--animation, --fps, --crop and --scale shape the frames', async () => {
  const folder = folderWith(heroFiles({ filter: 'crisp' }))
  await sinew(folder, 'export hero --format png --out out --animation walk --fps 2 --crop=-1,18,20,6 --scale 2')
  expect(listFiles(join(folder, 'out'))).toEqual(['walk_0000.png', 'walk_0001.png'])
  expect(picture(folder, 'out/walk_0001.png')).toEqual(enlarged(onCanvas(ART, 20, 6, 13, 3), 2))
})

test('a sheet works from and to a folder named Área de 日本/a b', async () => {
  const folder = folderWith({ ...heroFiles(), 'Área de 日本/notes.txt': '' })
  renameSync(join(folder, 'hero'), join(folder, 'Área de 日本/a b'))
  await sinew(folder, 'export --format sheet --rest --skin plain', 'Área de 日本/a b', '--out', 'x/Área de 日本/a b')
  const out = join(folder, 'x/Área de 日本/a b')
  const { meta } = JSON.parse(readFileSync(join(out, 'a b.json'), 'utf8'))
  // The padding is clear, in the colour of the paint.
  const isPaint = (at: number) => at === 2 || at === 3
  expect(picture(out, meta.image)).toEqual(painted(6, 6, (x, y) => [255, 0, 0, isPaint(x) && isPaint(y) ? 255 : 0]))
})

test('--layout grid makes cells of the size of a frame, unless padding is asked for', async () => {
  const folder = folderWith(heroFiles())
  await sinew(folder, 'export hero --format sheet --out bare --animation walk --layout grid')
  await sinew(folder, 'export hero --format sheet --out padded --animation walk --layout grid --padding 1')
  expect(picture(folder, 'bare/hero.png')).toMatchObject({ width: 4 * 10, height: 2 })
  expect(picture(folder, 'padded/hero.png')).toMatchObject({ width: 4 * 12, height: 4 })
})

test('exports in the project replace one another, and are not taken for art', async () => {
  const folder = folderWith(heroFiles())
  await sinew(folder, 'export hero --format png --out hero --animation walk')
  const again = await sinew(folder, 'export hero --format png --out hero --animation walk --fps 2')
  expect(again).toMatchObject({
    end: 0,
    stderr: expect.stringContaining('2 frames of an earlier export, from walk_0002'),
  })
  expect((await sinew(folder, 'import hero copy')).stdout).toContain('2 parts')
})

test.each([
  ['in the project', 'hero/art'],
  ['behind a link to the project', 'alias/art'],
])('an export never overwrites art %s', async (_, out) => {
  const art = pngFile(pattern(3, 3))
  const folder = folderWith({ ...heroFiles(), 'hero/art/walk_0002.png': art })
  symlinkSync(join(folder, 'hero'), join(folder, 'alias'), 'junction')
  expectRefusal(await sinew(folder, `export hero --format png --out ${out}`), 1, 'walk_0002.png: the export would take')
  expect(listFiles(join(folder, out))).toEqual(['walk_0002.png'])
  expect(picture(folder, out, 'walk_0002.png')).toEqual(pattern(3, 3))
})

test.each([
  ['--out new/out --animation run', {}, 'no animation named "run"'],
  ['--out new/out', { 'hero/body.png': '' }, 'body.png: the file is empty'],
  ['--out out', { out: 'mine' }, 'out: a file of that name is in the way'],
  ['--out out', { 'out/walk_0002.png/mine': '' }, 'walk_0002.png: a folder of that name is in the way'],
])('a failed export (%s, %j) leaves nothing', async (options, files, cause) => {
  const folder = folderWith({ ...heroFiles(), ...files })
  const before = listFiles(folder)
  expectRefusal(await sinew(folder, `export hero --format png ${options}`), 1, cause)
  expect(listFiles(folder)).toEqual(before)
})

test.skipIf(process.platform === 'win32')('an interrupted export leaves nothing', async () => {
  const folder = folderWith(heroFiles({ animations: [{ id: 'long', duration: 300 }] }))
  const before = listFiles(folder)
  const { child, ended } = launch(folder, 'export hero --format png --out out --scale 64'.split(' '))
  await expect.poll(() => listFiles(folder).some((path) => path.endsWith('long_0000.png'))).toBe(true)
  child.kill('SIGINT')
  expect([(await ended).end, listFiles(folder)]).toEqual(['SIGINT', before])
})

describe('--watch', () => {
  const words = 'export hero --format png --rest --crop=8,19,4,2 --out hero/out --watch'.split(' ')

  test('exports again when art or the project changes, and not for its own files', async () => {
    const folder = folderWith(heroFiles())
    const { output } = launch(folder, words)
    const exports = () => output.stdout.split('\n').length - 1
    const save = (path: string, content: string | Uint8Array): void => {
      writeFiles(folder, { draft: content })
      renameSync(join(folder, 'draft'), join(folder, path))
    }
    await expect.poll(exports).toBe(1)
    save('hero/body.png', pngFile(pattern(4, 2, 1)))
    await expect.poll(exports).toBe(2)
    expect(picture(folder, 'hero/out/rest.png')).toEqual(pattern(4, 2, 1))
    save('hero/sinew.json', heroFiles({ bones: [{ id: 'b', x: 11, y: 20 }] })['hero/sinew.json'])
    await expect.poll(() => picture(folder, 'hero/out/rest.png')).toEqual(onCanvas(pattern(4, 2, 1), 4, 2, 1, 0))
    await expect.poll(exports).toBe(3)
  })

  test('reports a broken project and art that goes missing, and recovers', async () => {
    const folder = folderWith({ ...heroFiles(), 'hero/sinew.json': '{' })
    const { output } = launch(folder, words)
    await expect.poll(() => output.stderr).toContain('sinew.json: the file is cut short')
    writeFiles(folder, heroFiles())
    await expect.poll(() => output.stderr).toContain('Exported 1 file.')
    rmSync(join(folder, 'hero/body.png'))
    await expect.poll(() => output.stderr).toContain('body.png: the file is missing')
    writeFiles(folder, heroFiles())
    await expect.poll(() => output.stderr).toMatch(/missing\nExported 1 file/)
  })
})

test('a flag that the format has no use for, and art that needs a skin, each bring a warning', async () => {
  const parts = [
    { id: 'p', slot: 's', image: 'body' },
    { id: 'q', slot: 's', image: 'red', skin: 'k' },
  ]
  const folder = folderWith(heroFiles({ parts }))
  const { end, stderr } = await sinew(folder, 'export hero --format png --rest --out out --padding 0 --background fff')
  expect([end, ...stderr.split('\n')]).toEqual([
    0,
    'warning: --padding has no effect on the format png.',
    'warning: Some art shows only in a skin, and none is worn. Try --skin "plain".',
    'Exported 1 file.',
    '',
  ])
})

test('Spine is written as 4.2 unless --spine-version says otherwise, with the endings of --spine-endings', async () => {
  const folder = folderWith(heroFiles())
  const versionIn = (path) => JSON.parse(readFileSync(join(folder, path), 'utf8')).skeleton.spine
  await sinew(folder, 'export hero --format spine --out plain')
  await sinew(folder, 'export hero --format spine --spine-version 4.3 --spine-endings godot --out godot')
  await sinew(folder, 'export hero --format spine --spine-endings unity --out unity')
  expect(versionIn('plain/hero.json')).toMatch(/^4\.2/)
  expect(versionIn('godot/hero.spine-json')).toMatch(/^4\.3/)
  expect(listFiles(join(folder, 'unity'))).toEqual(['hero.atlas.txt', 'hero.json', 'hero.png'])
})

test('a Godot scene starts in the --start-skin, and a skin that is not there is refused', async () => {
  const folder = folderWith(
    heroFiles({
      skins: [
        { id: 'k', name: 'gold' },
        { id: 'w', name: 'winter' },
      ],
    }),
  )
  const sceneWith = async (skin) => {
    await sinew(folder, `export hero --format godot --start-skin ${skin} --out ${skin}`)
    return readFileSync(join(folder, skin, 'hero.tscn'), 'utf8').match(/^skins = .*/m)?.[0]
  }
  expect(await sceneWith('gold')).toBe('skins = PackedStringArray("gold")')
  expect(await sceneWith('winter')).toBe('skins = PackedStringArray("winter")')
  const { end, stderr } = await sinew(folder, 'export hero --format godot --start-skin summer --out out')
  expect([end === 0, stderr]).toEqual([false, expect.stringContaining('summer')])
})
