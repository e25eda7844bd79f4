import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readProject } from '../../../main/project/store'
import { pngFile, psdFile } from '../../support/art-files'
import { folderWith, listFiles, type Files } from '../../support/folders'
import { onCanvas, pattern, readPng } from '../../support/pixels'
import { expectRefusal, sinew } from './sinew'

const png = (version: number): Uint8Array => pngFile(pattern(4, 4, version))

test('a folder of art is copied and laid out, and what cannot be read is a warning', async () => {
  const folder = folderWith({ 'art/arm.png': png(0), 'art/a/leg.png': png(1), 'art/cut.png': '', 'art/._a.png': 'x' })
  const project = join(folder, 'Área de 日本/a b')
  expect(await sinew(folder, 'import art', 'Área de 日本/a b')).toEqual({
    end: 0,
    stdout: `${project}: 1 bone, 2 parts\n`,
    stderr: 'warning: cut.png: the file is empty\n',
  })
  expect(listFiles(project)).toEqual(['a/leg.png', 'arm.png', 'sinew.json'])
  expect(await sinew(project, 'check .')).toMatchObject({ end: 0, stdout: '' })
})

test.each(['.', 'art'])('art that is imported in place from "%s" is not copied', async (source) => {
  const folder = folderWith({ 'art/arm.png': png(0) })
  await sinew(folder, `import ${source} .`)
  expect(listFiles(folder)).toEqual(['art/arm.png', 'sinew.json'])
  expect((await readProject(folder)).images).toMatchObject([{ path: 'art/arm.png' }])
})

test('art in a hidden folder of the project is copied to where it will be found', async () => {
  const folder = folderWith({ '.inbox/arm.png': png(0) })
  await sinew(folder, 'import .inbox .')
  expect(await sinew(folder, 'check .')).toMatchObject({ end: 0, stdout: '' })
})

test('a layered file stands on y = 0 about its middle, with a bone for each group', async () => {
  const layers = [{ name: 'head', children: [{ name: 'eye', left: 6, top: 1, bitmap: pattern(3, 2) }] }]
  const folder = folderWith({ 'hero.psd': psdFile({ width: 11, height: 7, layers }) })
  await sinew(folder, 'import hero.psd hero')
  expect((await readProject(join(folder, 'hero'))).bones.map(({ name }) => name)).toEqual(['root', 'head'])
  await sinew(folder, 'export hero --format png --rest --crop=-5,0,11,7 --out out')
  expect(readPng(readFileSync(join(folder, 'out/rest.png')))).toEqual(onCanvas(pattern(3, 2), 11, 7, 6, 1))
})

test.each<[string, string, Files, string]>([
  ['a project is there', 'art', { 'new/sinew.json': 'mine' }, 'new: there is a project there already'],
  ['another file has the name of the last', 'art', { 'new/z.png': 'mine' }, 'z.png: a file of that name is in the way'],
  ['the folder is a file', 'art', { new: 'mine' }, 'new'],
  ['the source is missing', 'gone', {}, 'gone: there is no such file or folder'],
  ['the source holds no readable art', 'bad', { 'bad/a.png': '' }, 'a.png: the file is empty'],
  ['the source is damaged', 'a.psd', { 'a.psd': '8BPS and no more' }, 'a.psd: '],
])('when %s, nothing is made or overwritten', async (_, source, files, cause) => {
  const folder = folderWith({ 'art/a.png': png(0), 'art/b/c.png': png(1), 'art/z.png': png(2), ...files })
  const contents = () => listFiles(folder).map((path) => [path, readFileSync(join(folder, path))])
  const before = contents()
  expectRefusal(await sinew(folder, `import ${source} new`), 1, cause)
  expect(contents()).toEqual(before)
})
