/** "Saved" means that opening the project again gives what is on screen. */
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ArtLibrary } from '../../main/art/library'
import { loadProject } from '../../main/project/load'
import { NotJustArt, openPath } from '../../main/project/open'
import { patch } from '../../shared/edit/records'
import { TARGET_DEFAULTS } from '../../shared/model/export-defaults'
import { serializeProject } from '../../shared/model/serialize'
import { pngFile } from '../support/art-files'
import { listFiles } from '../support/folders'
import { onCanvas, pattern } from '../support/pixels'
import { openFolder, projectOf } from './on-disk'

const ART = { 'arm.png': pngFile(pattern(8, 8)) }
const movedTo = (project, x) => patch(project, 'bones', project.bones[0].id, { x })
const move = (editor, x) => editor.edits.apply('Move', (project) => movedTo(project, x))
const textOf = (folder, name = 'sinew.json') => readFileSync(join(folder, name), 'utf8')
const xIn = (folder, name?) => JSON.parse(textOf(folder, name)).bones[0].x ?? 0

test('whatever happens, it says Saved only if the file gives what is shown, and no pulled change is lost', async () => {
  const step = fc.constantFrom(
    ...['edit', 'undo', 'redo', 'save', 'pull', 'pull', 'delete', 'damage', 'put back', 'load', 'keep mine'],
    ...['repaint', 'resize', 'rename'],
  )
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 12 }), async (steps) => {
      const folder = await projectOf(ART)
      const { studio, editor, look, answer, save } = await openFolder(folder)
      const start = editor.project
      let [lastSaved, art, version, width] = [textOf(folder), 'arm.png', 0, 8]
      let pulled = null
      const paint = () => look({ [art]: pngFile(onCanvas(pattern(8, 8, version), width, 8, 0, 0)) })
      for (const [i, name] of steps.entries()) {
        const isAsked = studio.dialogs.questions.length > 0
        if (name === 'edit' && !isAsked) move(editor, i + 1)
        if ((name === 'undo' || name === 'redo') && !isAsked) editor.document[name]()
        if (name === 'load' && isAsked) await answer('main')
        if (name === 'keep mine' && isAsked) await answer('other')
        if (name === 'pull') await look({ 'sinew.json': serializeProject(movedTo(start, (pulled = 100 + i))) })
        if (name === 'put back') await look({ 'sinew.json': lastSaved })
        if (name === 'damage') await look({ 'sinew.json': '{' })
        if (name === 'delete') await look(rmSync(join(folder, 'sinew.json'), { force: true }))
        if (['put back', 'damage', 'delete'].includes(name) || editor.project.bones[0].x === pulled) pulled = null
        if (name === 'repaint') await paint(version++)
        if (name === 'resize') await paint((width += 4))
        if (name === 'rename') await look(renameSync(join(folder, art), join(folder, (art = `arm ${i}.png`))))
        if (name === 'save' && !isAsked) {
          await save()
          lastSaved = textOf(folder)
          const copies = listFiles(folder).filter((path) => path.includes('changed outside'))
          if (pulled !== null) expect(copies.map((copy) => textOf(folder, copy)).join()).toContain(`"x": ${pulled}`)
          expect(editor.document.unsaved).toBe(false)
          pulled = null
        }
        expect(studio.dialogs.questions.length).toBeLessThanOrEqual(1)
        if (!steps.slice(0, i + 1).some((it) => it === 'edit' || it === 'undo'))
          expect(studio.dialogs.questions).toEqual([])
        if (!editor.document.unsaved)
          expect((await loadProject(new ArtLibrary(folder))).project).toEqual(editor.project)
      }
    }),
    { seed: 15, numRuns: 100 },
  )
}, 120_000)

test('a pull that resizes and renames art asks nothing of a saved project', async () => {
  const folder = await projectOf({ ...ART, 'leg.png': pngFile(pattern(8, 8, 1)) })
  const { studio, editor, look } = await openFolder(folder)
  const theirs = serializeProject(movedTo(editor.project, 9))
  renameSync(join(folder, 'leg.png'), join(folder, 'shin.png'))
  await look({ 'arm.png': pngFile(onCanvas(pattern(8, 8), 20, 8, 0, 0)) })
  expect(editor.document.unsaved).toBe(false)
  await look({ 'sinew.json': theirs })
  expect([studio.dialogs.questions, editor.project.bones[0].x, editor.document.unsaved]).toEqual([[], 9, false])
})

test('art that an opening would no longer find is something to save', async () => {
  const folder = await projectOf(ART)
  const { editor, look } = await openFolder(folder)
  await look(renameSync(join(folder, 'arm.png'), join(folder, 'limb.png')))
  await look({ 'limb.png': pngFile(pattern(8, 8, 1)) })
  expect([editor.document.unsaved, editor.document.hasEdits]).toEqual([true, false])
})

test('undoing a pull keeps the export targets that it brought', async () => {
  const { editor, look } = await openFolder(await projectOf(ART))
  const targets = [{ ...TARGET_DEFAULTS, id: 't', name: 'Game', folder: 'out', format: 'gif' }]
  await look({ 'sinew.json': serializeProject({ ...movedTo(editor.project, 9), export: { targets } }) })
  expect(editor.document.unsaved).toBe(false)
  editor.document.undo()
  expect([editor.project.bones[0].x, editor.exporting.targets]).toEqual([0, targets])
})

test('Keep mine and Undo is not saved', async () => {
  const { editor, look, answer } = await openFolder(await projectOf(ART))
  move(editor, 1)
  await look({ 'sinew.json': serializeProject(movedTo(editor.project, 9)) })
  await answer('other')
  editor.document.undo()
  expect(editor.document.unsaved).toBe(true)
})

test('two changes under one question load the later one', async () => {
  const { studio, editor, look, answer } = await openFolder(await projectOf(ART))
  move(editor, 1)
  for (const x of [8, 9]) await look({ 'sinew.json': serializeProject(movedTo(editor.project, x)) })
  await answer('main')
  expect([studio.dialogs.questions, editor.project.bones[0].x, editor.document.unsaved]).toEqual([[], 9, false])
})

test('a deleted file is not saved, and its folder offers the backup in place of an empty project', async () => {
  const folder = await projectOf(ART)
  const { editor, look } = await openFolder(folder)
  await look(rmSync(join(folder, 'sinew.json')))
  expect(editor.document.unsaved).toBe(true)
  const error = await openPath(folder, []).catch((thrown) => thrown)
  expect([error instanceof NotJustArt, error.holds.backup.project]).toEqual([true, editor.project])
  expect(existsSync(join(folder, 'sinew.json'))).toBe(false)
})

test('work that is restored after a crash and a pull says so, and its save keeps the pulled file, also after another crash', async () => {
  const folder = await projectOf(ART)
  const first = await openFolder(folder)
  move(first.editor, 1)
  await first.editor.journalling.flush()
  await first.look({ 'sinew.json': serializeProject(movedTo(first.editor.project, 9)) })
  let opened
  for (let crashes = 0; crashes < 2; crashes++) {
    opened = await openFolder(folder)
    expect(opened.studio.dialogs.questions[0].failure).toContain('has changed since')
    await opened.answer('main')
    await opened.editor.journalling.flush()
  }
  await opened.save()
  expect([xIn(folder), xIn(folder, 'sinew (changed outside).json')]).toEqual([1, 9])
})
