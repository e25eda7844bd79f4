import { closeSync, openSync, utimesSync, writeSync } from 'node:fs'
import { FSWatcher } from 'chokidar'
import { expect, onTestFinished, test, vi } from 'vitest'
import { digestArt } from '../../../main/art/digest'
import { encodePng } from '../../../shared/image/encode-png'
import { pngFile, psdFile } from '../../support/art-files'
import { pattern } from '../../support/pixels'
import { ENDLESS_GRACE, Stage } from './stage'

const art = (version: number) => pattern(8, 8, version)
const png = (version: number): Uint8Array => pngFile(art(version))
const shows = (stage: Stage, version: number): Promise<void> => expect.poll(() => stage.pixels()).toEqual(art(version))

/** Stops the events of every watcher, as a network drive does. */
function silenceEvents(): void {
  const { emit } = FSWatcher.prototype
  const spy = vi.spyOn(FSWatcher.prototype, 'emit').mockImplementation(function (this: FSWatcher, event, ...rest) {
    return event === 'ready' && Reflect.apply(emit, this, [event, ...rest])
  })
  onTestFinished(() => spy.mockRestore())
}

test('a file that is replaced by a renamed temporary one reloads, five times running', async () => {
  const stage = await Stage.of({ 'art/arm.png': png(0) }, {}, ENDLESS_GRACE)
  await stage.watch()
  for (let version = 1; version <= 5; version++) {
    stage.write({ 'art/ps1F2A.tmp': png(version) })
    stage.move('art/ps1F2A.tmp', 'art/arm.png')
    await shows(stage, version)
  }
  expect(stage.updates).toHaveLength(5)
})

test('a file that is deleted and copied back reloads once, and is never missing', async () => {
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, ENDLESS_GRACE)
  const watcher = await stage.watch()
  const before = stage.project
  stage.remove('arm.png')
  await watcher.refresh()
  expect([stage.updates, stage.problems, await stage.pixels()]).toEqual([[], [], art(0)])
  stage.write({ 'arm.png': png(1) })
  await shows(stage, 1)
  expect(stage.updates).toHaveLength(1)
  expect({ ...stage.project, images: [] }).toEqual({ ...before, images: [] })
})

test('the last good image stays while a save stalls at no bytes and half-way', async () => {
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, ENDLESS_GRACE)
  const watcher = await stage.watch()
  const bytes = png(1)
  const file = openSync(stage.at('arm.png'), 'w')
  for (const piece of [bytes.subarray(0, 60), bytes.subarray(60, -3), bytes.subarray(-3)]) {
    await watcher.refresh()
    expect([stage.updates, await stage.pixels()]).toEqual([[], art(0)])
    writeSync(file, piece)
  }
  closeSync(file)
  await shows(stage, 1)
  expect(stage.updates).toHaveLength(1)
})

test('a file that stays empty past the grace is a warning, keeps its last image, and heals', async () => {
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, { graceMs: 50 })
  await stage.watch()
  stage.write({ 'arm.png': '' })
  await expect.poll(() => stage.problems).toEqual(['warning: arm.png: the file is empty; its last good image is shown'])
  expect(await stage.pixels()).toEqual(art(0))
  stage.write({ 'arm.png': png(0) })
  await expect.poll(() => stage.problems).toEqual([])
})

test('a file that stays away past the grace is missing, drops nothing, and heals', async () => {
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, { graceMs: 50 })
  await stage.watch()
  const before = stage.project
  stage.remove('arm.png')
  await expect.poll(() => stage.problems).toEqual(['error: arm.png: the file is missing'])
  expect(stage.project).toBe(before)
  stage.write({ 'arm.png': png(1) })
  await shows(stage, 1)
  expect(stage.problems).toEqual([])
})

test('litter and exports are not taken for art', async () => {
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, ENDLESS_GRACE)
  await stage.watch()
  const litter = [
    ...['arm.png~', 'arm.png-autosave.kra', 'arm-autosave.png', 'arm.tmp', 'arm.tmp.png', '._arm.png', 'Thumbs.db'],
    ...['.~lock.arm.png#', '~$arm.psd', 'arm.png.lock', '.sinew/backup.png', '__MACOSX/arm.png'],
  ]
  stage.write(Object.fromEntries(litter.map((path) => [path, png(2)])))
  stage.write({ 'out/walk_0000.png': encodePng(art(3)), 'arm.png': png(1) })
  await shows(stage, 1)
  expect(stage.updates.map(({ files }) => files.map(({ path }) => path))).toEqual([['arm.png']])
})

test('fifty files saved at once make one update', async () => {
  const fifty = (version: number) =>
    Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`art/${i}.png`, png(version + i)]))
  const stage = await Stage.of(fifty(0), {}, ENDLESS_GRACE)
  const watcher = await stage.watch()
  const saved = fifty(100)
  // With the clock held, a busy machine cannot run the watcher out of patience.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() })
  onTestFinished(() => void vi.useRealTimers())
  stage.write(saved)
  await expect.poll(() => stage.updates).not.toEqual([])
  await watcher.refresh()
  expect(stage.updates).toHaveLength(1)
  for (let i = 0; i < 50; i++) expect(await stage.pixels(i)).toEqual(art(100 + i))
})

test('a save that lands while the one before is being decoded is not lost', async () => {
  let onDecode = (): void => undefined
  const digest = (bytes: Uint8Array) => (onDecode(), digestArt(bytes))
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, { ...ENDLESS_GRACE, digest })
  await stage.watch()
  onDecode = () => {
    onDecode = () => undefined
    stage.write({ 'arm.png': png(2) })
  }
  stage.write({ 'arm.png': png(1) })
  await shows(stage, 2)
})

test('the watch survives its art folder being replaced, again and again', async () => {
  const stage = await Stage.of({ 'art/arm.png': png(0) }, {}, { graceMs: 50 })
  await stage.watch()
  // The watcher looks again at new files by itself, which would hide a lost watch.
  async function saveAsOld(path: string, version: number): Promise<void> {
    stage.write({ [path]: png(version) })
    utimesSync(stage.at(path), version, version)
    await expect.poll(() => stage.library.unsettled).toBe(false)
  }
  for (const version of [1, 3, 5]) {
    stage.remove('art')
    await saveAsOld('art/arm.png', version)
    await shows(stage, version)
    await saveAsOld('art/arm.png', version + 1)
    await shows(stage, version + 1)
    await saveAsOld('art/leg.png', 9)
    await expect.poll(() => stage.library.catalog.files).toHaveLength(2)
  }
})

test('a renamed file is followed, and stays live', async () => {
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, { graceMs: 50 })
  await stage.watch()
  stage.move('arm.png', 'limbs/left.png')
  await expect.poll(() => stage.labels).toEqual(['limbs/left.png'])
  stage.write({ 'limbs/left.png': png(1) })
  await shows(stage, 1)
})

test('a file that is set aside as a backup during a save is not followed', async () => {
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, ENDLESS_GRACE)
  const watcher = await stage.watch()
  stage.move('arm.png', 'arm old.png')
  await watcher.refresh()
  stage.write({ 'arm.png': png(1) })
  await shows(stage, 1)
  expect(stage.labels).toEqual(['arm.png'])
})

test('a repainted layer of a Photoshop file reloads', async () => {
  const psd = (version: number) => psdFile({ width: 8, height: 8, layers: [{ name: 'arm', bitmap: art(version) }] })
  const stage = await Stage.of({ 'hero.psd': psd(0) }, {}, ENDLESS_GRACE)
  await stage.watch()
  stage.write({ 'hero.psd': psd(1) })
  await shows(stage, 1)
})

test('polling finds changes that send no events', async () => {
  silenceEvents()
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, ENDLESS_GRACE)
  const watcher = await stage.watch()
  watcher.setPolling(true)
  stage.write({ 'new/leg.png': png(1) })
  await expect.poll(() => stage.library.catalog.files).toHaveLength(2)
})

test('a reload that finds a file gone reports it when the grace is over, with no event', async () => {
  silenceEvents()
  const stage = await Stage.of({ 'arm.png': png(0) }, {}, { graceMs: 50 })
  const watcher = await stage.watch()
  stage.remove('arm.png')
  await watcher.refresh(true)
  await expect.poll(() => stage.missing).toEqual(['arm.png'])
})
