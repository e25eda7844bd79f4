import { spawnSync } from 'node:child_process'
import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readProject, writeProject } from '../../../main/project/store'
import { documentOf } from '../../support/documents'
import { folderWith, listFiles } from '../../support/folders'

const withBones = (count: number) => documentOf({ bones: Array.from({ length: count }, (_, i) => ({ id: `b${i}` })) })

async function savedFolder(): Promise<string> {
  const folder = folderWith()
  await writeProject(folder, withBones(1))
  return folder
}

async function expectUntouched(folder: string): Promise<void> {
  expect([listFiles(folder), await readProject(folder)]).toEqual([['sinew.json'], withBones(1)])
}

test('saves that overlap land in order', async () => {
  const folder = folderWith()
  await Promise.all([3000, 2, 1].map((count) => writeProject(folder, withBones(count))))
  await expectUntouched(folder)
})

test('a document that could not be opened again is not saved', async () => {
  const folder = await savedFolder()
  const spoilt = { ...withBones(1), bones: [{ id: 'b', name: 'b', x: NaN }] }
  await expect(writeProject(folder, spoilt)).rejects.toThrow('sinew.json: bones[0].x')
  await expectUntouched(folder)
})

test('a save into a folder that is gone names the file and the cause', async () => {
  await expect(writeProject(join(folderWith(), 'gone'), withBones(1))).rejects.toThrow('sinew.json: there is no such')
})

describe.skipIf(process.platform === 'win32')('on a POSIX system', () => {
  /** Saves a large document from a process of its own, after some shell and some script. */
  function saveElsewhere(folder: string, shell: string, script = '') {
    const code = `
      const { writeProject } = await import(${JSON.stringify(new URL('../../../main/project/store.ts', import.meta.url))})
      ${script}
      const bones = Array.from({ length: 5000 }, (_, i) => ({ id: 'b' + i, name: 'b' + i }))
      await writeProject(process.argv[1], { format: 1, bones }).catch((error) => console.log(error.message))`
    const node = [process.execPath, '--import', 'tsx', '--input-type=module', '--eval', code, folder]
    const env = { ...process.env, TSX_DISABLE_CACHE: '1' }
    return spawnSync('sh', ['-c', `${shell} exec "$@"`, 'sh', ...node], { encoding: 'utf8', env })
  }

  test('a save that runs out of room half-way fails, and leaves the earlier file', async () => {
    const folder = await savedFolder()
    // As on a full disk, the system takes the bytes that fit and reports no error until the next write.
    expect(saveElsewhere(folder, 'ulimit -f 64;').stdout).toContain('sinew.json: the file is larger than')
    await expectUntouched(folder)
  })

  test('a process that is killed in the middle of a save leaves the earlier file', async () => {
    const folder = await savedFolder()
    const dieHalfWay = `
      const file = await (await import('node:fs/promises')).open(process.execPath)
      Object.getPrototypeOf(file).writeFile = async function (text) {
        await this.write(text.slice(0, 999))
        process.kill(process.pid, 'SIGKILL')
      }`
    expect(saveElsewhere(folder, '', dieHalfWay).signal).toBe('SIGKILL')
    expect(await readProject(folder)).toEqual(withBones(1))
  })

  test('a save into a read-only folder fails, and leaves the earlier file', async () => {
    const folder = await savedFolder()
    chmodSync(folder, 0o555)
    // Root may write anywhere.
    const { stdout } = saveElsewhere(folder, '', 'if (process.getuid() === 0) process.setuid(65534)')
    chmodSync(folder, 0o755)
    expect(stdout).toContain('sinew.json: permission was denied')
    await expectUntouched(folder)
  })

  test('a save goes through a link within the folder, and keeps the mode of the file', async () => {
    const folder = folderWith({ 'kept/sinew.json': '' })
    const home = join(folder, 'kept')
    chmodSync(join(home, 'sinew.json'), 0o660)
    symlinkSync(join(home, 'sinew.json'), join(folder, 'sinew.json'))
    await writeProject(folder, withBones(2))
    expect(await readProject(home)).toEqual(withBones(2))
    expect(lstatSync(join(folder, 'sinew.json')).isSymbolicLink()).toBe(true)
    expect(statSync(join(home, 'sinew.json')).mode & 0o777).toBe(0o660)
  })
})
