import { describe, expect, test } from 'vitest'
import { ArtLibrary } from '../../../main/art/library'
import { loadProject } from '../../../main/project/load'
import { writeProject } from '../../../main/project/store'
import { resizeAgain } from '../../../shared/art/reconcile'
import type { Bitmap } from '../../../shared/image/bitmap'
import { Posed } from '../../../shared/pose/posed'
import { oraFile, pngFile, psdFile, type LayeredSpec } from '../../support/art-files'
import { expectNear } from '../../support/numbers'
import { enlarged, onCanvas, pattern } from '../../support/pixels'
import { paintOf, Stage } from './stage'

const paint = pattern(40, 20)
const original = onCanvas(paint, 64, 64, 4, 10)

/** Turned, stretched and mirrored, so that no error hides behind an axis. */
async function riggedStage(files: Record<string, Uint8Array>): Promise<Stage> {
  const stage = await Stage.of(files)
  const { bones, parts } = stage.project
  stage.project = {
    ...stage.project,
    bones: bones.map((bone) => ({ ...bone, rotation: 30, scaleX: -1.5 })),
    parts: parts.map((part) => ({ ...part, rotation: 50, scaleY: 2 })),
  }
  return stage
}

function centreOf({ project }: Stage): number[] {
  const [{ vertices }] = new Posed(project).shownParts()
  return [0, 1].map((axis) => (vertices[axis] + vertices[4 + axis]) / 2)
}

describe.each<[string, Bitmap, string, string]>([
  ['32 px more canvas on the left', onCanvas(paint, 96, 64, 36, 10), 'place', 'stays where it was'],
  ['33 px more canvas below', onCanvas(paint, 64, 97, 4, 10), 'place', 'stays where it was'],
  ['twice the canvas around the same paint', onCanvas(paint, 128, 128, 8, 20), 'place', 'stays where it was'],
  ['its margins cropped', paint, 'place', 'stays where it was'],
  ['three times the resolution', enlarged(original, 3), 'size', 'keeps its size'],
  ['half the resolution', onCanvas(pattern(20, 10), 32, 32, 2, 5), 'size', 'keeps its size'],
])('an image with %s', (_, changed, keep, notice) => {
  test('keeps its paint in place, and no bone, slot or part changes', async () => {
    const stage = await riggedStage({ 'arm.png': pngFile(original) })
    const before = stage.project
    await stage.save({ 'arm.png': pngFile(changed) })
    expect(stage.resizes).toMatchObject([{ path: 'arm.png', keep }])
    expectNear(paintOf(stage.project)[0], paintOf(before)[0], 1e-3)
    expect({ ...stage.project, images: [] }).toEqual({ ...before, images: [] })
    await stage.save({ 'arm.png': pngFile(original) })
    expect(stage.project).toEqual(before)
  })

  test('does so too when it changed while the project was closed', async () => {
    const stage = await riggedStage({ 'arm.png': pngFile(original) })
    await writeProject(stage.library.folder, stage.project)
    stage.write({ 'arm.png': pngFile(changed) })
    const { project, notices } = await loadProject(new ArtLibrary(stage.library.folder))
    expectNear(paintOf(project)[0], paintOf(stage.project)[0], 1e-3)
    expect(notices).toEqual([expect.stringMatching(new RegExp(`^arm.png went from 64×64 to .*${notice}`))])
  })
})

test.each<[string, Bitmap]>([
  ['other paint on another canvas', onCanvas(pattern(9, 70), 50, 90, 3, 3)],
  ['a little more canvas all round and a touch-up', onCanvas(pattern(41, 20), 72, 72, 8, 14)],
  ['nothing painted on another canvas', onCanvas(paint, 30, 30, 99, 99)],
])('an image with %s keeps its centre and its scale', async (_, changed) => {
  const stage = await riggedStage({ 'arm.png': pngFile(original) })
  const before = centreOf(stage)
  await stage.save({ 'arm.png': pngFile(changed) })
  expect([stage.resizes[0].keep, stage.project.images[0].scale]).toEqual(['centre', 1])
  expectNear(centreOf(stage), before, 1e-3)
})

test('canvas that is added after a change of resolution moves nothing either', async () => {
  const stage = await riggedStage({ 'arm.png': pngFile(original) })
  const before = paintOf(stage.project)[0]
  await stage.save({ 'arm.png': pngFile(enlarged(original, 2)) })
  await stage.save({ 'arm.png': pngFile(onCanvas(enlarged(original, 2), 151, 140, 23, 5)) })
  expectNear(paintOf(stage.project)[0], before, 1e-3)
})

test('a guess can be changed for another, and back', async () => {
  const stage = await Stage.of({ 'arm.png': pngFile(original) })
  await stage.save({ 'arm.png': pngFile(enlarged(original, 2)) })
  const again = (keep: 'centre' | 'size', from = stage.project) =>
    resizeAgain(
      from,
      stage.resizes[0].pairs.map(({ image }) => image),
      keep,
      stage.library.catalog,
    )
  expectNear(new Posed(again('centre')).shownParts()[0].vertices, [-64, -32, 64, -32, 64, 96, -64, 96])
  expect(again('size', again('centre'))).toEqual(stage.project)
})

describe.each([
  ['hero.psd', psdFile],
  ['hero.ora', oraFile],
])('the canvas of %s', (name, fileOf) => {
  const spec = (times: number, left = 0, top = 0, head = pattern(10, 10)): LayeredSpec => ({
    width: 41 * times + left,
    height: 40 * times + top,
    layers: [
      { name: 'body', left: 5 * times + left, top: 20 * times + top, bitmap: enlarged(pattern(20, 16), times) },
      { name: 'head', left: 12 * times + left, top: 4 * times + top, bitmap: enlarged(head, times) },
    ],
  })

  test.each([
    ['grows', spec(1, 15, 7), 'place'],
    ['is cropped', spec(1, -5, -3), 'place'],
    ['doubles in resolution', spec(2), 'size'],
  ])('%s and every layer stays, open or closed', async (_, changed, keep) => {
    const stage = await riggedStage({ [name]: fileOf(spec(1)) })
    const before = paintOf(stage.project).flat()
    await writeProject(stage.library.folder, stage.project)
    await stage.save({ [name]: fileOf(changed) })
    expect(stage.resizes).toMatchObject([{ path: name, keep }])
    expectNear(paintOf(stage.project).flat(), before, 1e-3)
    expectNear(paintOf((await loadProject(new ArtLibrary(stage.library.folder))).project).flat(), before, 1e-3)
  })

  test('grows as one layer is repainted, and the other stays', async () => {
    const stage = await riggedStage({ [name]: fileOf(spec(1)) })
    const [body] = paintOf(stage.project)
    await stage.save({ [name]: fileOf(spec(1, 15, 7, pattern(4, 6))) })
    expectNear(paintOf(stage.project)[0], body, 1e-3)
  })

  test('changes along with all its paint, and its centre stays', async () => {
    const stage = await Stage.of({ [name]: fileOf(spec(1)) })
    const layers = [{ name: 'body', left: 29, top: 14, bitmap: pattern(3, 2) }]
    await stage.save({ [name]: fileOf({ width: 61, height: 30, layers }) })
    expect(paintOf(stage.project)[0]).toEqual([-1, 21, 2, 21, 2, 19, -1, 19])
  })
})
