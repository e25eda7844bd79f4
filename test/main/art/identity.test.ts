/** Art keeps its identity: whatever a save renames, reorders or repaints, each part shows the same piece, or is missing. */
import { readFileSync } from 'node:fs'
import { readPsd, writePsdUint8Array } from 'ag-psd'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { reconcile } from '../../../shared/art/reconcile'
import { pngFile, psdFile } from '../../support/art-files'
import { corpus, hasCorpus } from '../../support/corpus'
import { pattern } from '../../support/pixels'
import { ENDLESS_GRACE, paintOf, Stage } from './stage'

const hero = (...layers) => ({ 'hero.psd': psdFile({ width: 200, height: 60, layers }) })
const layerPaths = ({ project }) => project.images.map(({ layer }) => layer.path)
const shown = (stage) => Promise.all(stage.project.images.map((_, i) => stage.pixels(i)))
const layer = (name, left, version) => ({ name, left, top: 5, bitmap: pattern(8, 8, version) })
const png = (version) => pngFile(pattern(8, 8, version))

test('each part keeps its own layer through random saves of files with repeated names and no ids', async () => {
  const name = fc.constantFrom('arm', 'arm', 'leg', 'shin-left', 'shin-right', 'hand')
  const group = fc.constantFrom(null, 'Shoulder', 'Hip')
  // One save changes at most two of a layer's name, paint and place, and never both of the last two under a new name.
  const change = fc.constantFrom('none', 'none', 'rename', 'repaint', 'move', 'rename and repaint', 'delete')
  const piece = fc.record({ name, group, change, newName: name })
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { minLength: 2, maxLength: 7 }), fc.boolean(), async (pieces, renamesGroups) => {
      const fileOf = (layers) =>
        hero(
          ...layers.map(({ group, ...it }) => (group ? { name: group, children: [it] } : it)),
          layer('keep', 190, 99),
        )
      const before = pieces.map(({ name, group }, i) => ({ ...layer(name, i * 20, i), group }))
      const after = pieces.map(({ change, newName, group }, i) => {
        if (change === 'delete') return null
        return {
          ...before[i],
          ...(change.includes('rename') && { name: newName }),
          ...(change.includes('repaint') && { bitmap: pattern(8, 8, 50 + i) }),
          ...(change === 'move' && { top: 30 }),
          ...(renamesGroups && i === 0 && group && change === 'none' && { group: 'Left' }),
        }
      })
      const stage = await Stage.of(fileOf(before))
      await stage.save(fileOf(after.filter(Boolean)))
      const pixels = (await shown(stage)).slice(0, -1)
      pixels.forEach((bitmap, i) => {
        // A layer that has only its place left may be asked about, if a neighbour went at the same time.
        const mayAsk = pieces[i].change === 'rename and repaint' && after.includes(null)
        if (bitmap !== null || !mayAsk) expect(bitmap).toEqual(after[i]?.bitmap ?? null)
      })
      expect(reconcile(stage.project, stage.library.catalog).project).toBe(stage.project)
    }),
    { seed: 15, numRuns: 200 },
  )
}, 120_000)

test('each part keeps its own file however the names are dealt out again, also while the old ones have their grace', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'].map((it) => `art/${it}.png`)
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(names, { minLength: 4, maxLength: 4 }),
      fc.boolean(),
      async (dealt, hasGrace) => {
        const used = names.slice(0, 4)
        const stage = await Stage.of(
          Object.fromEntries(used.map((path, i) => [path, png(i)])),
          {},
          hasGrace ? ENDLESS_GRACE : {},
        )
        stage.remove('art')
        await stage.save(Object.fromEntries(dealt.map((path, i) => [path, png(i)])))
        expect(await shown(stage)).toEqual(used.map((_, i) => pattern(8, 8, i)))
        if (!hasGrace) expect(stage.labels).toEqual(dealt)
      },
    ),
    { seed: 15, numRuns: 80 },
  )
}, 120_000)

describe('of two layers named arm', () => {
  const [back, front] = [layer('arm', 0, 1), layer('arm', 40, 2)]

  test('the back one can be renamed', async () => {
    const stage = await Stage.of(hero(back, front))
    const before = paintOf(stage.project)
    await stage.save(hero({ ...back, name: 'far arm' }, front))
    expect([layerPaths(stage), paintOf(stage.project)]).toEqual([['far arm', 'arm'], before])
  })

  test('the back one can be deleted, takes no later repaint of the other, and heals', async () => {
    const stage = await Stage.of(hero(back, { ...front, left: 1 }))
    await stage.save(hero({ ...front, left: 1 }))
    expect(await shown(stage)).toEqual([null, front.bitmap])
    await stage.save(hero(layer('arm', 0, 3)))
    expect(await shown(stage)).toEqual([null, pattern(8, 8, 3)])
    await stage.save(hero(back, layer('arm', 0, 3)))
    expect(await shown(stage)).toEqual([back.bitmap, pattern(8, 8, 3)])
  })

  test('both can be repainted and change places in the stack', async () => {
    const stage = await Stage.of(hero(back, front))
    await stage.save(hero(layer('arm', 40, 4), layer('arm', 0, 3)))
    expect(await shown(stage)).toEqual([pattern(8, 8, 3), pattern(8, 8, 4)])
  })

  test('neither gets the one that is left, if nothing tells which it is', async () => {
    const stage = await Stage.of(hero(back, front, layer('top', 150, 9)), {})
    await stage.save(hero(layer('arm', 100, 3), layer('top', 150, 9)))
    expect((await shown(stage)).slice(0, 2)).toEqual([null, null])
  })
})

test('names that pass along among layers that overlap leave the art on its bones, also if all is repainted', async () => {
  for (const version of [0, 10]) {
    const stage = await Stage.of(hero(layer('shin-left', 0, 1), layer('shin-right', 2, 2)))
    await stage.save(hero(layer('shin-near', 0, 1 + version), layer('shin-left', 2, 2 + version)))
    expect(layerPaths(stage)).toEqual(['shin-near', 'shin-left'])
  }
})

test('a repainted layer is not lost to a copy that was kept of it', async () => {
  const stage = await Stage.of(hero(layer('arm', 0, 1)))
  await stage.save(hero(layer('arm copy', 0, 1), { ...layer('arm', 0, 2), bitmap: pattern(11, 9, 2) }))
  expect(layerPaths(stage)).toEqual(['arm'])
})

test('a deleted layer is not taken for a spare one that lay in the same place all along', async () => {
  const [body, open, closed] = [layer('body', 50, 0), layer('open', 0, 1), layer('closed', 0, 2)]
  const stage = await Stage.of(hero(body, open), hero(body, open, closed))
  await stage.save(hero(body, closed))
  expect(stage.missing).toEqual(['hero.psd › open'])
})

test('frames that are exported again with one put in go by their names', async () => {
  const stage = await Stage.of({ 'run_1.png': png(1), 'run_2.png': png(2), 'run_3.png': png(3) })
  await stage.save({ 'run_1.png': png(0), 'run_2.png': png(1), 'run_3.png': png(2), 'run_4.png': png(3) })
  expect(stage.labels).toEqual(['run_1.png', 'run_2.png', 'run_3.png'])
})

test('a file whose name another has taken is missing, and does not show that one', async () => {
  const stage = await Stage.of({ 'left.png': png(1), 'right.png': png(2) })
  stage.move('right.png', 'left.png')
  await stage.save()
  expect([await shown(stage), stage.missing]).toEqual([[null, pattern(8, 8, 2)], ['left.png']])
  await stage.save({ 'left.png': png(1), 'right.png': png(2) })
  expect([stage.labels, stage.missing]).toEqual([['left.png', 'right.png'], []])
})

test('a file that is away is not followed to a copy that lay beside it, and comes back', async () => {
  const stage = await Stage.of({ 'arm.png': png(1) }, { 'backup/arm.png': png(1) })
  stage.remove('arm.png')
  await stage.save()
  await stage.save({ 'other.png': png(7) })
  expect(stage.missing).toEqual(['arm.png'])
  await stage.save({ 'arm.png': png(2) })
  expect([stage.labels, await stage.pixels()]).toEqual([['arm.png'], pattern(8, 8, 2)])
})

test('layers that all move, on a wider canvas or not, keep their parts, though each lands where its namesake was', async () => {
  const legs = (shift, version) =>
    [0, 1, 2].map((i) => ({ name: 'Leg', children: [layer('shin', shift + i * 20, version)] }))
  const fileOf = (width, shift, version, ...more) => ({
    'hero.psd': psdFile({
      width,
      height: 60,
      layers: [
        ...more,
        ...legs(shift, version),
        layer('head', 90 + shift, version + 1),
        layer('hat', 110 + shift, version + 2),
      ],
    }),
  })
  for (const [width, version, more] of [200, 220].flatMap((it) =>
    [0, 9].flatMap((paint) => [
      [it, paint, []],
      [it, paint, [layer('new', 180, 77)]],
    ]),
  )) {
    const stage = await Stage.of(fileOf(200, 0, 0))
    const before = layerPaths(stage)
    await stage.save(fileOf(width, 20, version, ...more))
    expect(layerPaths(stage)).toEqual(before)
  }
})

test.runIf(hasCorpus)('renaming the back “Right Shoulder” of skellington.psd moves no art', async () => {
  const bytes = readFileSync(corpus('skelform/skellington.psd'))
  const stage = await Stage.of({ 'hero.psd': bytes })
  const before = stage.project
  const psd = readPsd(bytes, { useImageData: true, skipThumbnail: true })
  const groupsIn = ({ children = [] }) => children.flatMap((child) => [child, ...groupsIn(child)])
  groupsIn(psd).find(({ name, children }) => children && name === 'Right Shoulder').name = 'Left Shoulder'
  await stage.save({ 'hero.psd': writePsdUint8Array(psd, { noBackground: true }) })
  expect(layerPaths(stage).some((path) => path.includes('Left Shoulder'))).toBe(true)
  expect(stage.project.images.map(({ hash }) => hash)).toEqual(before.images.map(({ hash }) => hash))
  expect(paintOf(stage.project)).toEqual(paintOf(before))
})
