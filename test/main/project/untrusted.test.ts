/** A project lies in `hero/`, and what it must not reach in `outside/`. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { addArt } from '../../../main/art/add'
import { digestArt } from '../../../main/art/digest'
import { freePath, readRigFile } from '../../../main/art/files'
import { ArtLibrary } from '../../../main/art/library'
import { checkPaintable } from '../../../main/art/paintable'
import { runExport } from '../../../main/jobs/export'
import { importRig } from '../../../main/project/import-rig'
import { loadBitmaps, loadProject } from '../../../main/project/load'
import { replaceFile } from '../../../main/project/replace-file'
import { surroundingsOf } from '../../../main/project/surroundings'
import { readView, writeView } from '../../../main/project/view'
import { DEFAULT_SETTINGS } from '../../../shared/formats/format'
import { DEFAULT_VIEW } from '../../../shared/preferences'
import { oraFile, pngFile } from '../../support/art-files'
import { folderWith, listFiles, type Files } from '../../support/folders'
import { pattern } from '../../support/pixels'
import { region, spineRig } from '../../support/spine-files'
import { heroFiles } from '../cli/sinew'

const PNG = pngFile(pattern(4, 2, 9))
const OUTSIDE = { 'outside/arm.png': PNG, 'outside/view.json': JSON.stringify({ ...DEFAULT_VIEW, hidden: ['b'] }) }

function download(links: Record<string, string>, files: Files = {}) {
  const root = folderWith({ ...heroFiles(), ...OUTSIDE, ...files })
  const at = (path: string): string => join(root, path)
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(at(link)), { recursive: true })
    symlinkSync(at(target), at(link))
  }
  const outside = () => listFiles(at('outside')).map((name) => [name, readFileSync(at(`outside/${name}`), 'hex')])
  const before = outside()
  return { at, hero: at('hero'), expectUntouched: () => expect(outside()).toEqual(before) }
}

async function exportTo(folder: string, out: string) {
  const library = new ArtLibrary(folder)
  const { project } = await loadProject(library)
  const settings = { ...DEFAULT_SETTINGS, rest: true }
  const input = { project, name: 'hero', settings, bitmaps: await loadBitmaps(library, project) }
  return runExport({ format: 'png', input, folder, out })
}

const armRig = (images: string): string => {
  const json = spineRig({ attachments: { arm: { arm: region() } } })
  return JSON.stringify({ ...json, skeleton: { ...json.skeleton, images } })
}

// Windows lets only some users make links to files.
describe.skipIf(process.platform === 'win32')('a link in a project', () => {
  test('brings in no art from outside, and the note says what to do', async () => {
    const links = { 'hero/a.png': 'outside/arm.png', 'hero/more': 'outside', 'hero/twin.png': 'hero/red.png' }
    const { at } = download({ ...links, alias: 'hero' })
    const { files, notes } = (await loadProject(new ArtLibrary(at('alias')), true)).catalog
    expect(files.map(({ path }) => path)).toEqual(['body.png', 'red.png', 'twin.png'])
    expect(notes).toEqual(['a.png', 'more'].map((name) => expect.stringMatching(`^${name} is left out.*copy the art`)))
  })

  test.each(['hero/export', 'hero/export/deeper', 'alias/export'])('takes no export out by %s', async (out) => {
    const { at, hero, expectUntouched } = download({ 'hero/export': 'outside', alias: 'hero' })
    await expect(exportTo(hero, at(out))).rejects.toThrow('choose that folder itself')
    expectUntouched()
  })

  test('is not written through by an export, while a link of the user’s own is followed', async () => {
    const { at, hero, expectUntouched } = download({ 'game/rest.png': 'outside/arm.png', mine: 'game' })
    await exportTo(hero, at('mine'))
    expect(readFileSync(at('game/rest.png')).equals(PNG)).toBe(false)
    expectUntouched()
  })

  test('in the place of its file is not read or written through', async () => {
    const { at, hero, expectUntouched } = download({ 'hero/a.json': 'outside/view.json' })
    await expect(readRigFile(at('hero/a.json'), hero)).rejects.toThrow('a link leads out')
    await replaceFile(at('hero/a.json'), 'new')
    expectUntouched()
  })

  test.each([
    { 'hero/.sinew': 'outside' },
    { 'hero/.sinew/view.json': 'outside/view.json' },
    { 'hero/.sinew/.gitignore': 'outside/arm.png' },
  ])('does not move its view: %j', async (links) => {
    const { hero, expectUntouched } = download(links)
    expect(readView(hero)).toEqual(DEFAULT_VIEW)
    await writeView(hero, DEFAULT_VIEW)
    expectUntouched()
  })

  test('that leads nowhere is not taken for a free name', () => {
    const { at } = download({ 'hero/copy.json': 'outside/new' })
    expect(freePath(at('hero/copy.json'), '.json')).toBe(at('hero/copy 2.json'))
  })

  test('takes no added art out, and art that is added from behind it is copied in', async () => {
    const { at, hero, expectUntouched } = download({ 'hero/more': 'outside' }, { 'more/leg.png': PNG })
    const added = await addArt(hero, '', [at('more'), at('hero/more/arm.png')], digestArt)
    expect(added).toEqual({ paths: ['arm.png'], copied: 1, errors: [expect.stringContaining('a link leads out')] })
    expectUntouched()
  })

  test('takes no imported art out', async () => {
    const files = { 'rig/a.json': armRig(''), 'rig/arm.png': PNG }
    const { at, expectUntouched } = download({ 'new/art': 'outside' }, files)
    await expect(importRig(at('rig/a.json'), at('new'))).rejects.toThrow('a link leads out')
    expectUntouched()
  })

  test('or a name does not get anything but an image opened for painting', async () => {
    const ora = oraFile({ width: 1, height: 1, layers: [] })
    const files = { 'hero/a.png': '#!/bin/sh\n', 'hero/b.ora': zipSync({ a: PNG }), 'hero/run.command': PNG }
    const { at } = download({ 'hero/c.png': 'hero/run.command' }, { ...files, 'hero/d.png/a': '', 'hero/e.ORA': ora })
    for (const name of ['a.png', 'b.ora', 'c.png', 'd.png', 'run.command'])
      await expect(checkPaintable(at(`hero/${name}`))).rejects.toThrow('not an image')
    for (const name of ['body.png', 'e.ORA']) await checkPaintable(at(`hero/${name}`))
  })

  test('or a pipe gives an imported rig nothing', async () => {
    const { at } = download({ 'hero/more': 'outside', 'hero/a.png': 'outside/arm.png' })
    execFileSync('mkfifo', [at('hero/pipe.png')])
    const { read } = await surroundingsOf(at('hero/sinew.json'))
    const paths = ['more/arm.png', 'a.png', 'pipe.png', '../outside/arm.png', 'x\\..\\..\\outside\\arm.png']
    for (const path of [...paths, at('outside/arm.png')]) expect(await read(path)).toBeNull()
    expect(await read('.\\x\\..\\RED.PNG')).not.toBeNull()
    await expect(readRigFile(at('hero/pipe.png'))).rejects.toThrow('not an ordinary file')
  })
})

test('a Spine rig whose images are above it says to copy them in, and then finds them', async () => {
  const rig = { 'rig/a.json': armRig('../outside/') }
  const apart = download({}, rig)
  await expect(importRig(apart.at('rig/a.json'), apart.at('new'))).rejects.toThrow('so copy in any')
  const { at } = download({}, { ...rig, 'rig/outside/arm.png': PNG })
  expect((await importRig(at('rig/a.json'), at('new'))).entries).toEqual([])
})
