import { appendFileSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { backUp, listBackups, newestGoodBackup, readBackup } from '../../../main/project/backups'
import { Claim } from '../../../main/project/claim'
import { Journal, readJournal } from '../../../main/project/journal'
import { ProjectFile } from '../../../main/project/project-file'
import { changeBetween } from '../../../shared/edit/history/changes'
import { serializeProject } from '../../../shared/model/serialize'
import { documentOf } from '../../support/documents'
import { folderWith, listFiles } from '../../support/folders'

const at = (x) => documentOf({ bones: [{ id: 'root', x }] })
const xOf = (snapshot) => snapshot?.project.bones[0].x
const projectFolder = () => folderWith({ 'sinew.json': serializeProject(at(0)) })
const DAY = 86_400_000

describe('the journal', () => {
  async function journalled(...places) {
    const folder = projectFolder()
    const journal = new Journal(folder, at(0), new ProjectFile(folder, at(0)))
    for (const x of places) await journal.record(changeBetween(at(x - 1), at(x)), true)
    return { folder, journal, file: join(folder, '.sinew/unsaved.jsonl') }
  }

  test('gives the last whole edit, wherever a crash cut it short', async () => {
    const { folder, file } = await journalled(1, 2, 3)
    const bytes = readFileSync(file)
    const lastLine = bytes.lastIndexOf('\n', -2) + 1
    for (let end = lastLine; end <= bytes.length; end++) {
      writeFileSync(file, bytes.subarray(0, end))
      expect(xOf(await readJournal(folder))).toBe(end >= bytes.length - 1 ? 3 : 2)
    }
  })

  test('passes over a change that makes no sense', async () => {
    const { folder, file } = await journalled(1, 2)
    appendFileSync(file, '{"value":7}\n')
    expect(xOf(await readJournal(folder))).toBe(2)
  })

  test('starts afresh when its folder was deleted, and goes when all is saved', async () => {
    const { folder, journal } = await journalled(1)
    rmSync(join(folder, '.sinew'), { recursive: true })
    await journal.record(changeBetween(at(1), at(2)), true)
    expect(xOf(await readJournal(folder))).toBe(2)
    await journal.record(changeBetween(at(2), at(2)), false)
    expect(listFiles(folder)).toEqual(['.sinew/.gitignore', 'sinew.json'])
  })

  test('tells whether the file has changed since, also as the first release wrote it', async () => {
    const { folder, file } = await journalled(1)
    expect(await new ProjectFile(folder, at(0)).recover()).toMatchObject({ isFileNewer: false })
    expect(await new ProjectFile(folder, at(5)).recover()).toMatchObject({ isFileNewer: true })
    writeFileSync(file, `${JSON.stringify({ ...at(1), format: 1 })}\n${JSON.stringify(changeBetween(at(1), at(2)))}\n`)
    for (const [seconds, isFileNewer] of [
      [-60, false],
      [60, true],
    ]) {
      utimesSync(join(folder, 'sinew.json'), 0, Date.now() / 1000 + seconds)
      expect(await new ProjectFile(folder, at(0)).recover()).toMatchObject({ project: at(2), isFileNewer })
    }
  })

  test('is offered only if it differs from what is saved, and is then a backup too', async () => {
    const { folder } = await journalled(1)
    expect(await new ProjectFile(folder, at(1)).recover()).toBeNull()
    expect(xOf(await new ProjectFile(folder, at(0)).recover())).toBe(1)
    expect(await listBackups(folder)).toMatchObject([{ isUnsaved: true }])
  })
})

describe('backups', () => {
  test('hold the file as it was opened and every save, the newest first', async () => {
    const folder = projectFolder()
    const file = new ProjectFile(folder, at(0))
    for (const x of [1, 2, 2]) await file.save(at(x))
    const backups = await Promise.all((await listBackups(folder)).map(({ name }) => readBackup(folder, name)))
    expect(backups.map(xOf)).toEqual([2, 1, 0])
  })

  test('are the latest twenty, and the last of each earlier day', async () => {
    const folder = projectFolder()
    const times = [DAY, DAY + 5, 2 * DAY, ...Array.from({ length: 25 }, (_, i) => 3 * DAY + i * 10)]
    for (const [i, time] of times.entries()) await backUp(folder, Buffer.from(String(i)), { time })
    expect((await listBackups(folder)).map(({ time }) => time)).toEqual(
      [...times.slice(1, 3), ...times.slice(-20)].reverse(),
    )
  })

  test('that are damaged are passed over, and no name reads another file', async () => {
    const folder = projectFolder()
    await backUp(folder, Buffer.from(serializeProject(at(5))))
    await backUp(folder, Buffer.from('{"format": 1, "bo'))
    expect(xOf(await newestGoodBackup(folder))).toBe(5)
    await expect(readBackup(folder, '../../sinew.json')).rejects.toThrow('no longer there')
  })
})

test.each(['.sinew', '.sinew/backups'])(
  'nothing is written through a link at %s, and the save goes ahead',
  async (path) => {
    const [folder, outside] = [projectFolder(), folderWith()]
    mkdirSync(join(folder, path, '..'), { recursive: true })
    symlinkSync(outside, join(folder, path), 'junction')
    await new ProjectFile(folder, at(0)).save(at(1))
    await new Journal(folder, at(1), { version: '' }).record(changeBetween(at(1), at(2)), true).catch(() => undefined)
    expect(listFiles(outside)).toEqual([])
    expect(readFileSync(join(folder, 'sinew.json'), 'utf8')).toBe(serializeProject(at(1)))
  },
)

test('a change by another program is told once, and our own saves and new line ends not at all', async () => {
  const folder = projectFolder()
  const file = new ProjectFile(folder, at(0))
  await file.save(at(1))
  expect(await file.look()).toBeNull()
  writeFileSync(join(folder, 'sinew.json'), serializeProject(at(1)).replaceAll('\n', '\r\n'))
  expect(await file.look()).toBeNull()
  writeFileSync(join(folder, 'sinew.json'), serializeProject(at(9)))
  expect([await file.look(), await file.look()]).toEqual([{ kind: 'changed', project: at(9), version: 1 }, null])
  file.acceptTheirs(1)
  expect(await file.save(at(10))).toBeNull()
})

test('a project is taken for others while one studio has it, under any path', async () => {
  const [folder, other] = [projectFolder(), folderWith()]
  symlinkSync(folder, join(other, 'alias'), 'junction')
  let wanted = 0
  const [first, second] = [new Claim(() => wanted++), new Claim(() => undefined)]
  await first.take(folder)
  expect([await first.isTaken(folder), await second.isTaken(join(other, 'alias'))]).toEqual([false, true])
  await expect.poll(() => wanted).toBe(1)
  await first.release()
  expect(await second.isTaken(folder)).toBe(false)
})
