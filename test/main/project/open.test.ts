import { join } from 'node:path'
import { expect, test } from 'vitest'
import { importArt } from '../../../main/project/import'
import { copySample, openPath } from '../../../main/project/open'
import { readProject } from '../../../main/project/store'
import { pngFile, psdFile } from '../../support/art-files'
import { folderWith, listFiles, writeFiles } from '../../support/folders'
import { pattern } from '../../support/pixels'

const png = pngFile(pattern(4, 4))
const psd = psdFile({ width: 4, height: 4, layers: [{ name: 'arm', bitmap: pattern(4, 4) }] })

test('a folder of art becomes a project, which then opens by its folder or its file', async () => {
  const folder = folderWith({ 'arm.png': png })
  const opening = await openPath(folder, [])
  expect(opening).toMatchObject({ folder, layOut: [], notices: [] })
  expect(listFiles(folder)).toEqual(['arm.png', 'sinew.json'])
  expect(await openPath(join(folder, 'sinew.json'), [])).toEqual(opening)
})

test('a folder whose only art is a layered file has it laid out', async () => {
  expect((await openPath(folderWith({ 'art/hero.psd': psd }), [])).layOut).toEqual(['art/hero.psd'])
})

test('a layered file stays where it is, so that it stays live', async () => {
  const folder = folderWith({ 'hero.psd': psd, 'foe.psd': psd })
  expect(await openPath(join(folder, 'hero.psd'), [])).toMatchObject({ folder, layOut: ['hero.psd'] })
})

test('a file on the desktop is copied to a new folder of its own', async () => {
  const desktop = folderWith({ 'hero.psd': psd, 'hero/notes.txt': '' })
  const opening = await openPath(join(desktop, 'hero.psd'), [desktop])
  expect(opening).toMatchObject({ layOut: ['hero.psd'], notices: [expect.stringContaining('copied')] })
  expect(listFiles(desktop)).toEqual(['hero 2/hero.psd', 'hero 2/sinew.json', 'hero.psd', 'hero/notes.txt'])
})

test('a layered file within a project opens that project, and is laid out only if it is new to it', async () => {
  const folder = folderWith({ 'art/hero.psd': psd })
  const { project } = await importArt(folder, folder)
  writeFiles(folder, { 'art/foe.psd': psd })
  expect(await openPath(join(folder, 'art/hero.psd'), [])).toEqual({ folder, project, layOut: [], notices: [] })
  expect((await openPath(join(folder, 'art/foe.psd'), [])).layOut).toEqual(['art/foe.psd'])
})

test.each([
  ['gone', 'gone: there is no such file or folder'],
  ['notes.txt', 'notes.txt: it is not a Sinew project or a PNG'],
  ['broken', 'sinew.json: the file is cut short'],
])('opening %s fails with the cause, and changes nothing', async (name, message) => {
  const folder = folderWith({ 'notes.txt': '', 'broken/sinew.json': '{"format": 1' })
  await expect(openPath(join(folder, name), [])).rejects.toThrow(message)
  expect(listFiles(folder)).toEqual(['broken/sinew.json', 'notes.txt'])
})

test('the sample opens as a new copy each time, without its sources', async () => {
  const parent = join(folderWith(), 'Sinew')
  const copies = [await copySample(parent), await copySample(parent)]
  expect(copies).toEqual([join(parent, 'Fox courier'), join(parent, 'Fox courier 2')])
  const { images } = await readProject(copies[1])
  expect(listFiles(copies[1])).toEqual([...images.map(({ path }) => path), 'sinew.json'].sort())
})

test('a file on the desktop that was opened before leads to the project that was made of it', async () => {
  const desktop = folderWith({ 'hero.psd': psd })
  const first = await openPath(join(desktop, 'hero.psd'), [desktop])
  const again = await openPath(join(desktop, 'hero.psd'), [desktop])
  expect([again.folder, again.notices]).toEqual([first.folder, [expect.stringContaining('its own copy')]])
})
