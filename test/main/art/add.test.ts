import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { addArt } from '../../../main/art/add'
import { digestArt } from '../../../main/art/digest'
import { ArtLibrary } from '../../../main/art/library'
import { encodePng } from '../../../shared/image/encode-png'
import { pngFile } from '../../support/art-files'
import { folderWith, listFiles, type Files } from '../../support/folders'
import { pattern, readPng } from '../../support/pixels'

const png = (version: number): Uint8Array => pngFile(pattern(4, 4, version))
const add = (project: string, from: string, ...names: string[]) =>
  addArt(
    project,
    'art',
    names.map((name) => join(from, name)),
    digestArt,
  )

test('files and folders from outside are copied in, without their litter', async () => {
  const project = folderWith()
  const outside = folderWith({ 'arm.png': png(0), 'fx/a/1.png': png(1), 'fx/._1.png': 'x', 'fx/notes.txt': 'x' })
  const paths = ['art/arm.png', 'art/fx/a/1.png']
  expect(await add(project, outside, 'arm.png', 'fx')).toEqual({ paths, copied: 2, errors: [] })
  expect(listFiles(project)).toEqual(paths)
})

test('a file that is in the project stays where it is', async () => {
  const project = folderWith({ 'old/arm.png': png(0) })
  expect(await add(project, project, 'old/arm.png')).toEqual({ paths: ['old/arm.png'], copied: 0, errors: [] })
})

test('a namesake is never overwritten, and adding a file twice makes one copy', async () => {
  const project = folderWith({ 'art/arm.png': png(0) })
  const outside = folderWith({ 'arm.png': png(1) })
  expect((await add(project, outside, 'arm.png', 'arm.png')).paths).toEqual(['art/arm 2.png', 'art/arm 2.png'])
  const contents = listFiles(project).map((path) => readPng(readFileSync(join(project, path))))
  expect(contents).toEqual([pattern(4, 4, 1), pattern(4, 4, 0)])
})

test('whatever is added is then in the catalog, even an export or a file in a hidden folder', async () => {
  const odd: Files = process.platform === 'win32' ? {} : { 'a\\b.png': png(2) }
  const files = { '.hidden/arm.png': png(0), 'out/rest.png': encodePng(pattern(4, 4, 1)), ...odd }
  const library = new ArtLibrary(folderWith(files))
  const { paths } = await add(library.folder, library.folder, ...Object.keys(files))
  await library.refresh()
  expect(paths).toHaveLength(Object.keys(files).length)
  expect(library.catalog.files.map(({ path }) => path).sort()).toEqual(paths.toSorted())
})

test('what cannot be added is named with its cause, and the rest still comes', async () => {
  const project = folderWith()
  const outside = folderWith({
    'cut.png': png(0).subarray(0, 40),
    'arm.dat': png(0),
    'docs/a.txt': '',
    'ok.png': png(1),
  })
  const { errors } = await add(project, outside, 'cut.png', 'arm.dat', 'docs', 'gone.png', 'ok.png')
  const causes = [/^cut.png: .*cut short/, /^arm.dat: .*extension/, /^docs: .*no art/, /^gone.png: .*no such file/]
  expect(errors).toEqual(causes.map((cause) => expect.stringMatching(cause)))
  expect(listFiles(project)).toEqual(['art/ok.png'])
})
