import { once } from 'node:events'
import { watch } from 'chokidar'
import { expect, onTestFinished, test } from 'vitest'
import { scanFolder } from '../../../main/art/scan'
import { watchFilter } from '../../../main/art/watch-filter'
import { importArt } from '../../../main/project/import'
import { openPath } from '../../../main/project/open'
import { isProjectFolder } from '../../../main/project/store'
import { LIMITS } from '../../../shared/model/limits'
import { folderWith } from '../../support/folders'

const filesNamed = (count: number, name: (i: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [name(i), '']))

test('a folder with too much art is listed in part, and is neither imported nor made a project', async () => {
  const home = folderWith({ 'z.png': '', ...filesNamed(LIMITS.artFiles, (i) => `photos/${i}.jpg`) })
  const { files, notes } = await scanFolder(home)
  expect([files.size, files.has('z.png'), notes]).toEqual([5000, true, [expect.stringContaining('too large')]])
  await expect(importArt(home, folderWith())).rejects.toThrow('Choose the folder that the art is in')
  await expect(openPath(home, [])).rejects.toThrow('Choose the folder that the art is in')
  expect(isProjectFolder(home)).toBe(false)
})

test('the watcher stops going through a folder at its limit', async () => {
  const home = folderWith(filesNamed(60, (i) => `${i % 6}/${i}/a.png`))
  const watcher = watch(home, { ignored: watchFilter(home, 20) })
  onTestFinished(() => watcher.close())
  await once(watcher, 'ready')
  const watched = Object.keys(watcher.getWatched()).filter((path) => path.startsWith(home))
  expect(watched.length).toBeGreaterThan(6)
  expect(watched.length).toBeLessThanOrEqual(21)
})
