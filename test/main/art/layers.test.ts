import { describe, expect, test } from 'vitest'
import { pngFile, psdFile, solid, type LayerSpec } from '../../support/art-files'
import { expectNear } from '../../support/numbers'
import { onCanvas, pattern, pixelAt } from '../../support/pixels'
import { paintOf, Stage } from './stage'

const hero = (...layers: LayerSpec[]) => ({ 'hero.psd': psdFile({ width: 41, height: 30, layers }) })
const CANVAS: [number, number, number, number] = [-20, 0, 41, 30]
const slotNames = ({ project }: Stage): string[] => project.slots.map(({ name }) => name)
const layerPaths = ({ project }: Stage) => project.images.map(({ layer }) => layer?.path)

describe.each([
  ['with ids', true],
  ['without ids', false],
])('in a file %s', (_, hasIds) => {
  const [body, arm, head] = ['body', 'arm', 'head'].map((name, i) => ({
    name,
    left: i * 10,
    top: 5,
    bitmap: pattern(6, 4, i),
    ...(hasIds && { id: i + 10 }),
  }))

  test('an unchanged save leaves the very same document', async () => {
    const stage = await Stage.of(hero(body, { name: 'top', children: [arm, { ...head, opacity: 0.3 }] }))
    const before = stage.project
    // Other bytes for the same picture, as a new save date gives.
    const empty = { name: 'empty' }
    await stage.save(hero(body, { name: 'top', children: [arm, { ...head, opacity: 0.3 }] }, empty))
    expect(stage.project).toBe(before)
  })

  test('a repainted layer shows its new paint, and only its fingerprint changes', async () => {
    const stage = await Stage.of(hero(body, arm))
    const before = stage.project
    await stage.save(hero(body, { ...arm, bitmap: pattern(6, 4, 9) }))
    expect(await stage.pixels(1)).toEqual(pattern(6, 4, 9))
    expect(stage.project.images[0]).toBe(before.images[0])
    expect(stage.project.images[1]).toEqual({ ...before.images[1], hash: expect.any(String) })
  })

  test('a layer that is painted past its old bounds lies as in the file', async () => {
    const stage = await Stage.of(hero(arm))
    await stage.save(hero({ ...arm, left: 7, top: 1, bitmap: pattern(13, 9) }))
    expect(await stage.draw(CANVAS)).toEqual(onCanvas(pattern(13, 9), 41, 30, 7, 1))
  })

  test('a layer that moves 10 px moves 10 px, and keeps its part', async () => {
    const stage = await Stage.of(hero(body, arm))
    const before = stage.project
    await stage.save(hero(body, { ...arm, top: 15 }))
    const [still, moved] = paintOf(before)
    expect(paintOf(stage.project)).toEqual([still, moved.map((value, i) => value - (i % 2) * 10)])
    expect(stage.project.parts).toBe(before.parts)
  })

  test('layers that are renamed or put in a group keep their parts', async () => {
    const stage = await Stage.of(hero(body, arm, head))
    const before = stage.project
    const regrouped = { name: 'top', children: [{ ...head, bitmap: pattern(6, 4, 9) }] }
    await stage.save(hero(body, { ...arm, name: 'wing' }, regrouped))
    expect(layerPaths(stage)).toEqual(['body', 'wing', 'top/head'])
    expect({ ...stage.project, images: [] }).toEqual({ ...before, images: [] })
  })

  test('two equal layers that are both renamed do not change places', async () => {
    const stage = await Stage.of(hero(body, { ...arm, bitmap: body.bitmap }))
    await stage.save(hero({ ...body, name: 'left' }, { ...arm, name: 'right', bitmap: body.bitmap }))
    expect(layerPaths(stage)).toEqual(['left', 'right'])
  })

  test('the draw order follows the file, until the artist sets another', async () => {
    const stage = await Stage.of(hero(body, arm, head))
    await stage.save(hero(head, body, arm))
    expect(slotNames(stage)).toEqual(['head', 'body', 'arm'])
    stage.project = { ...stage.project, slots: stage.project.slots.toReversed() }
    await stage.save(hero(body, head, arm))
    expect(slotNames(stage)).toEqual(['arm', 'body', 'head'])
  })

  test('a deleted layer is missing, drops nothing, and heals', async () => {
    const stage = await Stage.of(hero(body, arm, head))
    const before = stage.project
    await stage.save(hero(head))
    expect(stage.missing).toEqual(['hero.psd › body', 'hero.psd › arm'])
    await stage.save(hero(body, arm, head))
    expect(stage.project).toEqual(before)
  })

  test('a deleted layer is not mistaken for a namesake or a copy elsewhere', async () => {
    const others = [
      { name: 'right', children: [{ ...head, name: 'arm' }] },
      { ...body, name: 'spare', bitmap: arm.bitmap },
    ]
    const left = { name: 'left', children: [arm] }
    const stage = await Stage.of(hero(left), hero(left, ...others))
    await stage.save(hero(...others))
    expect(stage.missing).toEqual(['hero.psd › left/arm'])
  })
})

describe('ids', () => {
  const [a, b] = ['a', 'b'].map((name, i) => ({ name, id: i + 1, left: i * 10, bitmap: pattern(6, 4, i) }))

  test('count for more than names', async () => {
    const stage = await Stage.of(hero(a, b))
    await stage.save(hero({ ...a, name: 'b', bitmap: pattern(6, 4, 8) }, { ...b, name: 'a' }))
    expect(layerPaths(stage)).toEqual(['b', 'a'])
  })

  test('are not trusted when the program has dealt them out afresh', async () => {
    const stage = await Stage.of(hero(a, b))
    await stage.save(hero({ ...b, id: 1 }, { ...a, id: 2 }))
    expect(layerPaths(stage)).toEqual(['a', 'b'])
  })

  test('keep a deleted layer from showing the pixels of the one that took its name', async () => {
    const layers = [a, { ...b, name: 'a' }]
    const stage = await Stage.of(hero(...layers))
    const before = stage.project
    await stage.save(hero(layers[1]))
    expect([await stage.pixels(0), await stage.pixels(1)]).toEqual([null, b.bitmap])
    await stage.save(hero(...layers))
    expect(stage.project).toEqual(before)
  })
})

test('opacity, blend mode and visibility follow the file, except where the artist has set them', async () => {
  const [a, b] = ['a', 'b'].map((name) => ({ name, bitmap: pattern(4, 4) }))
  const stage = await Stage.of(hero(a, b))
  const [first, second] = stage.project.slots
  stage.project = { ...stage.project, slots: [{ ...first, alpha: 0.9 }, second] }
  await stage.save(hero({ ...a, opacity: 0.2 }, { ...b, opacity: 0.2, blend: 'screen', hidden: true }))
  expect(stage.project.slots).toMatchObject([{ alpha: 0.9 }, { alpha: 0.2, blend: 'screen', part: null }])
})

test('a layer with a clipped multiply layer over it is one part that looks as in the file', async () => {
  const base = { name: 'skin', left: 2, top: 2, bitmap: solid(4, 4, [200, 100, 50, 255]) }
  const shade = { name: 'shade', left: 4, bitmap: solid(9, 9, [51, 102, 255, 255]), clipping: true }
  const stage = await Stage.of(hero(base, { ...shade, blend: 'multiply' }))
  const drawn = await stage.draw(CANVAS)
  expect(stage.project.parts).toHaveLength(1)
  expectNear(
    [3, 4, 6].flatMap((x) => pixelAt(drawn, x, 3)),
    [200, 100, 50, 255, 40, 40, 50, 255, 0, 0, 0, 0],
    0,
  )
})

test('layers named in Japanese, layers of one name and a PNG named .psd all arrive', async () => {
  const layers = ['背景', 'eye', 'eye'].map((name, i) => ({ name, bitmap: pattern(4, 4, i) }))
  const stage = await Stage.of({ ...hero(...layers), 'flat.psd': pngFile(pattern(4, 4, 9)) })
  expect([slotNames(stage), stage.problems]).toEqual([['flat', '背景', 'eye', 'eye 2'], []])
  for (const [i, seed] of [9, 0, 1, 2].entries()) expect(await stage.pixels(i)).toEqual(pattern(4, 4, seed))
})
