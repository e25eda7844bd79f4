/** Relinking, new layers, and the questions that wait in the problems list. */
import { renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { runCommand } from '../../renderer/commands'
import { runRelink } from '../../renderer/editor/art/relinking'
import { labelOf } from '../../shared/art/catalog'
import { patch } from '../../shared/edit/records'
import { validateProject } from '../../shared/model/parse'
import { get } from '../../shared/model/query'
import { paintOf } from '../main/art/stage'
import { pngFile, psdFile } from '../support/art-files'
import { expectNear } from '../support/numbers'
import { CLEAR, onCanvas, painted, pattern, RED } from '../support/pixels'
import { openFolder, projectOf } from './on-disk'

const psd = (...layers) => psdFile({ width: 100, height: 60, layers })
const layer = (name, left, version = left, size = 10) => ({ name, left, top: 10, bitmap: pattern(size, size, version) })
const group = (name, ...children) => ({ name, children })
const labels = ({ project }) => project.images.map(labelOf)
const pictureNamed = ({ art }, label) => art.pictures.find((picture) => labelOf(picture) === label)
const named = (things, wanted) => things.find(({ name }) => name === wanted)
const boneOf = ({ project }, slot) => get(project.bones, named(project.slots, slot).bone).name
/** The corners of a layer's paint on stage. */
const cornersAt = (left, top = 10, size = 10) => {
  const [x, y] = [left - 50, 60 - top]
  return [x, y, x + size, y, x + size, y - size, x, y - size]
}

describe('Relink', () => {
  const fox = (version) => psd(...['tail', 'body', 'head'].map((name, i) => layer(name, i * 20, version + i)))

  test.each([
    ['is still there', false],
    ['is gone', true],
  ])('takes all layers to a recoloured copy of their file, when the old one %s', async (_, isGone) => {
    const folder = await projectOf({ 'fox.psd': fox(0) })
    const { editor, look } = await openFolder(folder)
    const before = paintOf(editor.project)
    if (isGone) rmSync(join(folder, 'fox.psd'))
    await look({ 'fox_v2.psd': fox(50) })
    runRelink(editor, editor.project.images[1], pictureNamed(editor, 'fox_v2.psd › body'), {})
    expect(labels(editor)).toEqual(['tail', 'body', 'head'].map((name) => `fox_v2.psd › ${name}`))
    expect([paintOf(editor.project), editor.document.history.past.length]).toEqual([before, 1])
  })

  test('is one row and one click in the problems list for a missing file', async () => {
    const folder = await projectOf({ 'fox.psd': fox(0) })
    const { editor, look, rows, act } = await openFolder(folder)
    rmSync(join(folder, 'fox.psd'))
    await look({ 'fox_v2.psd': fox(50) })
    expect(rows()).toMatchObject([{ subject: 'fox.psd', message: expect.stringContaining('3 layers') }])
    await act('Use “fox_v2.psd”')
    expect([rows(), labels(editor)[0]]).toEqual([[], 'fox_v2.psd › tail'])
  })

  test('takes the other missing files of a folder along', async () => {
    const files = (at, version) => ({
      [`${at}/a.png`]: pngFile(pattern(4, 4, version)),
      [`${at}/b.png`]: pngFile(pattern(4, 4, version + 1)),
    })
    const folder = await projectOf(files('old', 0))
    const { editor, look } = await openFolder(folder)
    rmSync(join(folder, 'old'), { recursive: true })
    await look(files('new', 10))
    runRelink(editor, editor.project.images[0], pictureNamed(editor, 'new/a.png'), {})
    expect(labels(editor)).toEqual(['new/a.png', 'new/b.png'])
  })

  test.each([
    ['that the rig lacks', 'spare', cornersAt(70, 10, 14)],
    ['that another part shows', 'leg', cornersAt(30)],
  ])('to a layer of the same file %s shows it where it was painted', async (_, name, corners) => {
    const layers = [layer('arm', 0), layer('leg', 30)]
    const { editor, look } = await openFolder(await projectOf({ 'fox.psd': psd(...layers) }))
    await look({ 'fox.psd': psd(...layers, layer('spare', 70, 70, 14)) })
    runRelink(editor, editor.project.images[0], pictureNamed(editor, `fox.psd › ${name}`), {})
    expect(paintOf(validateProject(editor.project))).toEqual([corners, cornersAt(30)])
  })

  test('of a mirrored part leaves the original, and the new art stays on the mirrored side', async () => {
    const limb = group('arm left', layer('arm', 0))
    const { studio, editor, look } = await openFolder(await projectOf({ 'fox.psd': psd(limb) }))
    await look({ 'fox.psd': psd(limb, layer('other arm', 90)) })
    editor.selection.set([named(editor.project.bones, 'arm left').id])
    runCommand(studio, 'mirror')
    const before = paintOf(editor.project)
    editor.selection.set([editor.project.slots[1].id])
    runRelink(editor, editor.project.images[0], pictureNamed(editor, 'fox.psd › other arm'), {})
    const { parts, images } = validateProject(editor.project)
    expect(parts.map(({ image }) => labelOf(get(images, image)))).toEqual([
      'fox.psd › arm left/arm',
      'fox.psd › other arm',
    ])
    expectNear(paintOf(editor.project).flat(), before.flat(), 1e-3)
  })
})

describe('a new layer', () => {
  const body = [group('head', layer('face', 0, 1, 30)), group('arm', layer('sleeve', 50, 2, 30))]

  test('is added under the name that it has by then, on the bone whose art it lies on, which is told', async () => {
    const { studio, editor, look, act, rows } = await openFolder(await projectOf({ 'fox.psd': psd(...body) }))
    await look({ 'fox.psd': psd(...body, layer('Layer 1', 5)) })
    await look({ 'fox.psd': psd(...body, layer('scar', 5, 77)) })
    await act('Add to rig')
    expect([boneOf(editor, 'scar'), rows()]).toEqual(['head', []])
    expectNear(paintOf(editor.project)[2], cornersAt(5), 1e-3)
    expect(studio.toasts.list.at(-1).message).toBe('Added “scar” to the bone “head”.')
  })

  test('goes by the paint under it, not by the box round that, and follows where that art has gone', async () => {
    const ring = { name: 'ring', left: 0, top: 10, bitmap: painted(40, 40, (x, y) => (x % 39 && y % 39 ? CLEAR : RED)) }
    const layers = [group('head', layer('face', 0, 1, 30)), group('halo', ring)]
    const { editor, look, act } = await openFolder(await projectOf({ 'fox.psd': psd(...layers) }))
    const head = named(editor.project.bones, 'head')
    editor.edits.apply('Move', (project) => patch(project, 'bones', head.id, { x: head.x + 100 }))
    await look({ 'fox.psd': psd(...layers, layer('scar', 5)) })
    await act('Add to rig')
    expect(boneOf(editor, 'scar')).toBe('head')
    expectNear(paintOf(editor.project)[2], cornersAt(105), 1e-3)
  })

  test('that was left out stays out when it is renamed', async () => {
    const { look, act, rows } = await openFolder(await projectOf({ 'fox.psd': psd(...body) }))
    await look({ 'fox.psd': psd(...body, layer('Layer 1', 5)) })
    await act('Leave out')
    await look({ 'fox.psd': psd(...body, layer('drawing', 5)) })
    expect(rows()).toEqual([])
  })
})

test('questions stay in the problems list until they are answered, also over a save and an opening', async () => {
  const png = (version) => pngFile(pattern(8, 8, version))
  const folder = await projectOf({ 'a.png': png(1), 'b.png': png(2), 'c.png': png(3), 'fox.psd': psd(layer('arm', 0)) })
  const first = await openFolder(folder)
  await first.look({ 'a.png': png(2), 'b.png': png(1) })
  await first.look({ 'c.png': pngFile(onCanvas(pattern(8, 8, 3), 20, 8, 0, 0)) })
  await first.look({ 'fox.psd': psd(layer('wing', 0, 9), layer('hat', 50)) })
  await first.save()
  const { editor, rows, act } = await openFolder(folder)
  expect(rows().map(({ kind, subject }) => [kind, subject])).toEqual(
    ['a.png', 'c.png', 'fox.psd › wing', 'fox.psd'].map((subject) => ['question', subject]),
  )
  const before = paintOf(editor.project)
  await act('Keep canvas centred')
  expect(paintOf(editor.project)[2]).toEqual(before[2].map((value, i) => value - (i % 2 ? 0 : 6)))
  expect(labels(editor).slice(0, 2)).toEqual(['b.png', 'a.png'])
  await act('Go by the names')
  expect(labels(editor).slice(0, 2)).toEqual(['a.png', 'b.png'])
  for (const label of ['OK', 'Leave out']) await act(label)
  expect([rows(), (await openFolder(folder)).rows()]).toEqual([[], []])
})

test('a file that was away when the project opened comes back from the copy that stood in for it', async () => {
  const folder = await projectOf({ 'arm.png': pngFile(pattern(8, 8)) })
  renameSync(join(folder, 'arm.png'), join(folder, 'arm backup.png'))
  const { editor, look } = await openFolder(folder)
  expect(labels(editor)).toEqual(['arm backup.png'])
  await look({ 'arm.png': pngFile(pattern(8, 8)) })
  expect([labels(editor), editor.document.unsaved]).toEqual([['arm.png'], false])
})
