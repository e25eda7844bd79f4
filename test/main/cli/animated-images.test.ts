import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { playApng, playGif } from '../../shared/formats/animated-images'
import { folderWith, listFiles } from '../../support/folders'
import { onCanvas, pixelAt, readPng } from '../../support/pixels'
import { ART, expectRefusal, heroFiles, launch, sinew } from './sinew'

test.each([
  ['gif', 'gif', playGif],
  ['apng', 'png', playApng],
])('--format %s writes a file for each animation', async (format, extension, play) => {
  const folder = folderWith(heroFiles())
  const paths = ['walk', 'fade'].map((name) => join(folder, 'out', `${name}.${extension}`))
  const output = await sinew(folder, `export hero --format ${format} --out out`)
  expect(output).toMatchObject({ end: 0, stdout: `${paths.join('\n')}\n` })
  const frames = [0, 2, 4, 6].map((x) => onCanvas(ART, 10, 2, x, 0))
  expect(play(readFileSync(paths[0]))).toMatchObject({ frames, loops: true })
})

test('a GIF above 50 fps warns on stderr', async () => {
  const output = await sinew(folderWith(heroFiles()), 'export hero --format gif --out out --fps 60')
  expect(output).toMatchObject({ end: 0, stderr: expect.stringMatching(/^warning: .*frames were dropped/) })
})

test('an animated PNG in the project is not taken for art, and never replaces art', async () => {
  const folder = folderWith(heroFiles({ animations: [{ id: 'walk' }, { id: 'a', name: 'body' }] }))
  const words = 'export hero --format apng --out hero --animation'
  await sinew(folder, words, 'walk')
  expect((await sinew(folder, words, 'walk')).end).toBe(0)
  expect((await sinew(folder, 'import hero copy')).stdout).toContain('2 parts')
  expectRefusal(await sinew(folder, words, 'body'), 1, 'body.png: the export would take')
})

test.each(['#11AAff', '11aaff', '#1af'])('--background %s fills the frame', async (colour) => {
  const folder = folderWith(heroFiles())
  await sinew(folder, 'export hero --format png --out out --rest --crop=0,0,2,2 --background', colour)
  expect(pixelAt(readPng(readFileSync(join(folder, 'out/rest.png'))), 1, 1)).toEqual([0x11, 0xaa, 0xff, 255])
})

test.each(['red', '#12345', '#11223344', '#gggggg', ''])('--background "%s" is bad usage', async (colour) => {
  const output = await sinew(folderWith(heroFiles()), 'export hero --format gif --out out --background', colour)
  expectRefusal(output, 2, "It must be a colour in hex, such as '#1e90ff'")
})

test.skipIf(process.platform === 'win32').each(['gif', 'apng'])('an interrupted %s leaves nothing', async (format) => {
  const folder = folderWith(heroFiles({ animations: [{ id: 'short' }, { id: 'long', duration: 300 }] }))
  const before = listFiles(folder)
  const { child, ended } = launch(folder, `export hero --format ${format} --out out --scale 64`.split(' '))
  await expect.poll(() => listFiles(folder).some((path) => /short\.\w+$/.test(path))).toBe(true)
  child.kill('SIGINT')
  expect([(await ended).end, listFiles(folder)]).toEqual(['SIGINT', before])
})
