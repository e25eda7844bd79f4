import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, listFiles } from '../../support/folders'
import { pattern, readPng } from '../../support/pixels'
import { region, spineFiles, spineRig } from '../../support/spine-files'
import { expectRefusal, sinew } from './sinew'

const RIG = { attachments: { arm: { arm: region() } } }
const filesOf = (spec) => spineFiles(JSON.stringify(spineRig(spec)))

test('a rig becomes a project with PNGs of its own, and what was left out is told and kept', async () => {
  const folder = folderWith(filesOf({ ...RIG, events: { bang: { audio: 'bang.ogg' } } }))
  const project = join(folder, 'Área de 日本/a b')
  expect(await sinew(folder, 'import hero.json', 'Área de 日本/a b')).toEqual({
    end: 0,
    stdout: `${project}: 1 bone, 1 part, 1 image\n`,
    stderr: 'warning: Left out: Sinew plays no audio. These events still fire. (bang)\n',
  })
  expect(listFiles(project)).toEqual(['Import report.txt', 'art/arm.png', 'sinew.json'])
  expect(readPng(readFileSync(join(project, 'art/arm.png')))).toEqual(pattern(20, 10))
  expect(await sinew(project, 'check .')).toEqual({ end: 0, stdout: '', stderr: expect.any(String) })
})

test.each([
  ['a project is there', { 'new/sinew.json': 'mine' }, '', 'new: there is a project there already'],
  [
    'other art has the name of its own',
    { 'new/art/arm.png': 'mine' },
    '',
    'arm.png: a file of that name is in the way',
  ],
  ['its page is damaged', { 'page.png': 'x' }, '', 'hero.json: page.png: '],
  ['an armature is asked of Spine', {}, ' --armature a', 'a Spine file has no armatures'],
])('when %s, nothing is made or overwritten', async (_, more, options, message) => {
  const folder = folderWith({ ...filesOf(RIG), ...more })
  const before = listFiles(folder)
  expectRefusal(await sinew(folder, `import hero.json new${options}`), 1, message)
  expect(listFiles(folder)).toEqual(before)
})
