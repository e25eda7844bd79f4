import { lstat, mkdir, readFile, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { AddedArt } from '../../shared/bridge'
import { InputError, messageOf } from '../../shared/errors'
import { withoutExportMark } from '../../shared/image/encode-png'
import { safeFileName } from '../../shared/model/file-names'
import { atFile, codeOf } from '../file-errors'
import { checkWithin, realPathWithin } from './confine'
import type { Digester } from './digest'
import { checkArtName, listedPath, numberedPaths, readArtFile } from './files'
import { checkWhole, scanFolder } from './scan'

/** Writes beside a different file of the same name, never over it. An equal file is used as it is. */
async function copyBeside(bytes: Uint8Array, wanted: string): Promise<string> {
  await mkdir(dirname(wanted), { recursive: true })
  for (const target of numberedPaths(wanted)) {
    try {
      await writeFile(target, bytes, { flag: 'wx' })
      return target
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error
      if ((await lstat(target)).isFile() && (await readFile(target)).equals(bytes)) return target
    }
  }
  throw new InputError('a file of that name is in the way')
}

/** Each file, with the path that a copy of it should get. A folder stands for the art in it. */
async function expand(source: string): Promise<[from: string, to: string][]> {
  if (!(await stat(source)).isDirectory()) return [[source, basename(source).replace(/[\\:]/g, '_')]]
  const paths = [...checkWhole(await scanFolder(source)).files.keys()]
  if (paths.length === 0) throw new InputError('there is no art in this folder')
  return paths.map((path) => [join(source, path), join(safeFileName(basename(source)), path)])
}

/** Brings files and folders into a project: those that are outside it are copied to `into`, a folder within it. */
export async function addArt(
  folder: string,
  into: string,
  sources: readonly string[],
  digest: Digester,
): Promise<AddedArt> {
  const paths: string[] = []
  const errors: string[] = []
  let copied = 0
  const fail = (error: unknown): [] => (errors.push(messageOf(error)), [])
  async function add(from: string, to: string): Promise<void> {
    const bytes = await readArtFile(from)
    await digest(new Uint8Array(bytes))
    checkArtName(basename(from))
    const isListed = (await listedPath(folder, from, bytes)) !== null
    if (!isListed) await checkWithin(folder, dirname(join(folder, into, to)))
    const target = isListed ? from : await copyBeside(withoutExportMark(bytes), join(folder, into, to))
    copied += Number(!isListed)
    paths.push((await realPathWithin(folder, target)) ?? to)
  }
  for (const source of sources) {
    for (const [from, to] of await atFile(basename(source), () => expand(source)).catch(fail)) {
      await atFile(basename(from), () => add(from, to)).catch(fail)
    }
  }
  return { paths, copied, errors }
}
