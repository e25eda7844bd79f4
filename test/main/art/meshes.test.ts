import { describe, expect, test } from 'vitest'
import { relink } from '../../../shared/edit/art/relink'
import { addBone } from '../../../shared/edit/bones'
import { makeBendable } from '../../../shared/edit/mesh/bendable'
import { countCutOff } from '../../../shared/edit/mesh/generate'
import { patch } from '../../../shared/edit/records'
import type { Bitmap } from '../../../shared/image/bitmap'
import type { Mesh, Project } from '../../../shared/model/types'
import { drawnAt, sound } from '../../shared/edit/bending'
import { verticesOf } from '../../shared/edit/rigs'
import { pngFile, psdFile } from '../../support/art-files'
import { expectNear } from '../../support/numbers'
import { enlarged, onCanvas, pattern } from '../../support/pixels'
import { Stage } from './stage'

const paint = pattern(40, 20)
const original = onCanvas(paint, 64, 64, 4, 10)

/** Five places on the paint, as fractions of an image of this size in which it has this corner and scale. */
const spotsOn = (width: number, height: number, left: number, top: number, times = 1): number[] =>
  [
    [1, 1],
    [39, 1],
    [20, 10],
    [7, 19],
    [33, 15],
  ].flatMap(([x, y]) => [(left + x * times) / width, (top + y * times) / height])

/** The first slot's art on two bones, the second of which is then turned. */
async function bendable(stage: Stage, turn = 40): Promise<Project> {
  const bitmap = (await stage.pixels()) as Bitmap
  const [joint, middle, tip] = [-28, -8, 12].map((x) => ({ x, y: 44 }))
  const upper = addBone(stage.project, { name: 'upper', parent: stage.project.bones[0].id, joint, tip: middle })
  const lower = addBone(upper.project, { name: 'lower', parent: upper.id, joint: middle, tip })
  const bound = makeBendable(lower.project, lower.project.slots[0].id, () => bitmap, [upper.id, lower.id])
  expect((bound.parts[0] as Mesh).weights.some((pairs) => pairs.length === 4)).toBe(true)
  return (stage.project = patch(bound, 'bones', lower.id, { rotation: turn }))
}

const CHANGES: [string, Bitmap, number[]][] = [
  ['32 px more canvas on the left', onCanvas(paint, 96, 64, 36, 10), spotsOn(96, 64, 36, 10)],
  ['32 px more canvas below', onCanvas(paint, 64, 96, 4, 10), spotsOn(64, 96, 4, 10)],
  ['its margins cropped', paint, spotsOn(40, 20, 0, 0)],
  ['twice the resolution', enlarged(original, 2), spotsOn(128, 128, 8, 20, 2)],
]

describe.each(CHANGES)('an image with %s', (_, changed, spots) => {
  const expectInPlace = (project: Project, before: Project): void =>
    expectNear(drawnAt(sound(project), spots), drawnAt(before, spotsOn(64, 64, 4, 10)), 1e-3)

  test('stays put under a hidden weighted mesh, which keeps its weights', async () => {
    const stage = await Stage.of({ 'arm.png': pngFile(original) })
    const before = await bendable(stage)
    stage.project = patch(before, 'slots', before.slots[0].id, { part: null })
    await stage.save({ 'arm.png': pngFile(changed) })
    expect(stage.project.parts).toBe(before.parts)
    expectInPlace({ ...stage.project, slots: before.slots }, before)
    expect(countCutOff(before.parts[0] as Mesh, stage.project.images[0], changed)).toBe(0)
  })

  test('stays put when a mesh is relinked to it', async () => {
    const stage = await Stage.of({ 'arm.png': pngFile(original) }, { 'new.png': pngFile(changed) })
    const before = await bendable(stage)
    const project = relink(before, before.images[0], stage.library.catalog.files[1].pictures[0])
    expect([project.images[0].path, project.parts]).toEqual(['new.png', before.parts])
    expectInPlace(project, before)
  })

  test('does so too when another part shows it already', async () => {
    const stage = await Stage.of({ 'arm.png': pngFile(original) }, { 'new.png': pngFile(changed) })
    const before = await bendable(stage)
    const [{ name, ...picture }] = stage.library.catalog.files[1].pictures
    const images = [...before.images, { ...before.images[0], ...picture, id: name, x: 5, movedY: 3 }]
    const project = relink({ ...before, images }, images[0], { name, ...picture })
    expect(project.parts).toMatchObject([{ image: name, weights: (before.parts[0] as Mesh).weights }])
    expectInPlace(project, before)
  })
})

test('a weighted layer that moves 10 px moves 10 px, and keeps its mesh and weights', async () => {
  const hero = (left: number, top: number) => ({
    'hero.psd': psdFile({ width: 64, height: 64, layers: [{ name: 'arm', left, top, bitmap: paint }] }),
  })
  const stage = await Stage.of(hero(4, 10))
  const before = await bendable(stage, 0)
  const spots = spotsOn(40, 20, 0, 0)
  for (const [x, y] of [
    [10, 0],
    [0, 10],
    [0, 0],
  ]) {
    await stage.save(hero(4 + x, 10 + y))
    const moved = (pairs: number[]): number[] => pairs.map((value, i) => value + (i % 2 === 0 ? x : -y))
    expect(stage.project.parts).toBe(before.parts)
    expectNear(drawnAt(stage.project, spots), moved(drawnAt(before, spots)), 1e-3)
    expectNear(verticesOf(stage.project), moved(verticesOf(before)), 1e-3)
  }
})

test('a layer that is painted past its mesh moves no vertex, and what is cut off can be counted', async () => {
  const hero = (bitmap: Bitmap) => ({
    'hero.psd': psdFile({ width: 64, height: 64, layers: [{ name: 'arm', left: 4, top: 10, bitmap }] }),
  })
  const stage = await Stage.of(hero(paint))
  const before = await bendable(stage)
  await stage.save(hero(pattern(55, 20)))
  expectNear(drawnAt(stage.project, spotsOn(55, 20, 0, 0)), drawnAt(before, spotsOn(40, 20, 0, 0)), 1e-3)
  expect(countCutOff(before.parts[0] as Mesh, stage.project.images[0], pattern(55, 20))).toBeGreaterThan(10 * 20)
})
