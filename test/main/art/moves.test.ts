import { symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { ArtLibrary } from '../../../main/art/library'
import { loadProject } from '../../../main/project/load'
import { writeProject } from '../../../main/project/store'
import { relink } from '../../../shared/edit/art/relink'
import { validateProject } from '../../../shared/model/parse'
import { pngFile, psdFile } from '../../support/art-files'
import { folderWith } from '../../support/folders'
import { onCanvas, pattern } from '../../support/pixels'
import { paintOf, Stage } from './stage'

const png = (version: number): Uint8Array => pngFile(pattern(8, 8, version))

describe('a file is found', () => {
  test.each([
    ['renamed', 'art/arm.png', 'art/limb.png'],
    ['moved', 'art/arm.png', 'parts/left/arm.png'],
    ['renamed and moved', 'arm.png', 'Área de 日本/a b.png'],
  ])('when it was %s while the project was closed', async (_, from, to) => {
    const stage = await Stage.of({ [from]: png(0) }, { 'other/arm.png': png(1) })
    await writeProject(stage.library.folder, stage.project)
    stage.move(from, to)
    const { project, notices } = await loadProject(new ArtLibrary(stage.library.folder))
    expect(project).toEqual({ ...stage.project, images: [{ ...stage.project.images[0], path: to }] })
    expect(notices).toEqual([`${from} is now ${to}.`])
  })

  test.each([
    ['letter case', 'art/arm.png', 'Art/Arm.PNG'],
    ['Unicode normal form', 'br\u00e1s.png', 'bra\u0301s.png'],
  ])('under another %s, even if repainted', async (_, from, to) => {
    const stage = await Stage.of({ [from]: png(0) })
    stage.remove(from.split('/')[0])
    await stage.save({ [to]: png(1) })
    expect(await stage.pixels()).toEqual(pattern(8, 8, 1))
  })

  test('among equal files by the rest of its path', async () => {
    const stage = await Stage.of({ 'art/left/eye.png': png(0), 'art/right/eye.png': png(0) }, { 'a/eye.png': png(0) })
    stage.move('art', 'parts')
    await stage.save()
    expect(stage.labels).toEqual(['parts/left/eye.png', 'parts/right/eye.png'])
  })

  test('when it was repainted and went along with its whole folder', async () => {
    const stage = await Stage.of({ 'art/arm.png': png(0), 'art/leg.png': png(1) }, { 'foe/arm.png': png(2) })
    stage.move('art', 'parts')
    await stage.save({ 'parts/arm.png': png(3) })
    expect(stage.labels).toEqual(['parts/arm.png', 'parts/leg.png'])
  })

  test('by name and shape when the project has no fingerprint of it', async () => {
    const stage = await Stage.of({ 'arm.png': png(0) }, { 'leg.png': png(1) })
    stage.project = { ...stage.project, images: [{ ...stage.project.images[0], hash: null }] }
    stage.move('arm.png', 'art/arm.png')
    await stage.save()
    expect(stage.labels).toEqual(['art/arm.png'])
  })

  test('when it is layered, and was renamed with one layer of three repainted', async () => {
    const psd = (...versions: number[]): Uint8Array =>
      psdFile({ width: 8, height: 8, layers: versions.map((it, i) => ({ name: `${i}`, bitmap: pattern(8, 8, it) })) })
    const stage = await Stage.of({ 'hero.psd': psd(0, 1, 2) })
    stage.remove('hero.psd')
    await stage.save({ 'hero v2.psd': psd(0, 1, 9) })
    expect(stage.labels).toEqual([0, 1, 2].map((i) => `hero v2.psd › ${i}`))
  })
})

describe('a deleted file is missing, and is not mistaken for', () => {
  test.each<[string, Record<string, Uint8Array>, Record<string, Uint8Array>]>([
    ['another drawing of the same name', {}, { 'foe/arm.png': png(1) }],
    ['a copy that the project uses too', { 'hero/arm 2.png': png(0) }, {}],
    ['either of two copies', {}, { 'a.png': png(0), 'b.png': png(0) }],
  ])('%s', async (_, used, unused) => {
    const stage = await Stage.of({ 'hero/arm.png': png(0), ...used }, unused)
    const before = stage.project
    stage.remove('hero/arm.png')
    await stage.save()
    expect(stage.missing).toEqual(['hero/arm.png'])
    expect(stage.project).toBe(before)
  })

  test.runIf(process.platform === 'linux')('a used file whose name differs in letter case', async () => {
    const stage = await Stage.of({ 'arm.png': png(0), 'Arm.png': png(1) })
    stage.remove('arm.png')
    await stage.save()
    expect(stage.missing).toEqual(['arm.png'])
  })

  test('its twin, which has moved', async () => {
    const stage = await Stage.of({ 'a.png': png(0), 'b.png': png(0) })
    stage.remove('a.png')
    stage.move('b.png', 'art/b.png')
    await stage.save()
    expect([stage.labels, stage.missing]).toEqual([['a.png', 'art/b.png'], ['a.png']])
  })
})

describe('relinking', () => {
  test('puts the same paint on another canvas in the same place', async () => {
    const stage = await Stage.of({ 'arm.png': png(0) })
    const before = paintOf(stage.project)
    stage.remove('arm.png')
    await stage.save({ 'new.png': pngFile(onCanvas(pattern(8, 8, 1), 20, 11, 9, 1)) })
    expect(paintOf(stage.project)).toEqual(before)
    stage.project = relink(stage.project, stage.project.images[0], stage.library.catalog.files[0].pictures[0])
    expect([stage.labels, stage.problems, paintOf(stage.project)]).toEqual([['new.png'], [], before])
  })

  test('takes a layer in place of a file, and follows that layer from then on', async () => {
    const psd = (left: number): Uint8Array =>
      psdFile({ width: 40, height: 40, layers: [{ name: 'arm', left, top: 3, bitmap: pattern(8, 8, 1) }] })
    const stage = await Stage.of({ 'arm.png': png(0) }, { 'hero.psd': psd(20) })
    stage.project = relink(stage.project, stage.project.images[0], stage.library.catalog.files[1].pictures[0])
    await stage.save({ 'hero.psd': psd(25) })
    expect(paintOf(stage.project)).toEqual([[1, 8, 9, 8, 9, 0, 1, 0]])
  })

  test('to a picture that is in use leaves one image for both parts', async () => {
    const stage = await Stage.of({ 'arm.png': png(0), 'leg.png': png(1) })
    const [arm, leg] = stage.project.images
    const project = validateProject(relink(stage.project, arm, stage.library.catalog.files[1].pictures[0]))
    expect([project.images, project.parts.map(({ image }) => image)]).toEqual([[leg], [leg.id, leg.id]])
  })
})

test('a folder goes by its own path, and a link that leads outside is not followed', async () => {
  const stage = await Stage.of({ 'deep/art/arm.png': png(0) })
  symlinkSync(stage.at('deep/art'), stage.at('alias'), 'junction')
  symlinkSync(stage.at('.'), stage.at('deep/loop'), 'junction')
  symlinkSync(folderWith({ 'leg.png': png(1) }), stage.at('shared'), 'junction')
  await stage.save()
  expect(stage.library.catalog.files.map(({ path }) => path)).toEqual(['deep/art/arm.png'])
})
