/** These run the built worker thread, so they need `npm run build`. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { importArt } from '../../../main/project/import'
import { readSession, type ProjectSession } from '../../../main/project/session'
import type { Catalog } from '../../../shared/art/catalog'
import { SETUP_DEFAULTS } from '../../../shared/model/export-defaults'
import { pngFile } from '../../support/art-files'
import { folderWith, listFiles, writeFiles } from '../../support/folders'
import { pattern, readPng } from '../../support/pixels'

async function start(): Promise<{ session: ProjectSession; updates: Catalog[] }> {
  const folder = folderWith({ 'art/arm.png': pngFile(pattern(4, 4)), 'art/cut.png': '' })
  const { project } = await importArt(folder, folder)
  const { session } = await readSession({ folder, project, layOut: [], notices: [] })
  onTestFinished(() => session.close())
  const updates: Catalog[] = []
  session.watch({
    artChanged: (catalog) => updates.push(catalog),
    fileChanged() {},
    targetsChanged() {},
    settings: () => ({}),
  })
  return { session, updates }
}

const exportTo = (session: ProjectSession, out: string, animations: string[] = []) =>
  session.exporter.runOnce(
    { project: session.file.project, setup: { ...SETUP_DEFAULTS, format: 'png', animations } },
    out,
    [],
    () => undefined,
  )

test('the art in use is there at once, the rest follows, and saves keep coming', async () => {
  const { session, updates } = await start()
  expect(session.library.catalog).toMatchObject({ complete: false, files: [{ path: 'art/arm.png' }] })
  await expect.poll(() => updates.at(-1)?.files.map(({ error }) => error)).toEqual([null, 'the file is empty'])
  writeFiles(session.folder, { 'art/arm.png': pngFile(pattern(4, 4, 1)) })
  await expect
    .poll(() => session.library.pixels(updates.at(-1)?.files[0].pictures[0].hash ?? ''))
    .toEqual(pattern(4, 4, 1))
})

test('added art goes where most art is, and has been reported on return', async () => {
  const { session, updates } = await start()
  const { paths } = await session.addArt([join(folderWith({ 'leg.png': pngFile(pattern(2, 2)) }), 'leg.png')])
  expect(paths).toEqual(['art/leg.png'])
  expect(updates.at(-1)?.files.map(({ path }) => path)).toContain('art/leg.png')
})

test('an export that is refused or cancelled leaves nothing, and the next one works', async () => {
  const { session } = await start()
  const parent = folderWith()
  const out = join(parent, 'new/out')
  await expect(exportTo(session, out, ['run'])).rejects.toMatchObject({ name: 'InputError' })
  const cancelled = exportTo(session, out)
  await session.exporter.cancel()
  expect([await cancelled, listFiles(parent)]).toEqual([null, []])
  const result = await exportTo(session, out)
  expect(readPng(readFileSync(result?.files[0] ?? ''))).toEqual(pattern(4, 4))
})

test('saves that overlap land in order, and none is taken for the work of another program', async () => {
  const { session } = await start()
  const { project, folder } = session.file
  const saves = []
  for (let x = 1; x <= 40; x++) {
    saves.push(session.file.save({ ...project, bones: [{ ...project.bones[0], x }] }))
    await setImmediate()
  }
  expect(new Set(await Promise.all(saves))).toEqual(new Set([null]))
  expect(JSON.parse(readFileSync(join(folder, 'sinew.json'), 'utf8')).bones[0].x).toBe(40)
})
