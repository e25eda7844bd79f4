/** Puts an export's finished files in their folder. */
import { rename, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { foldPath } from '../../shared/model/paths'
import { listed } from '../../shared/text'
import { atFile } from '../file-errors'
import { whenUnlocked } from '../project/locks'
import { filesOfTargets, hashesOf, readRecord, writeRecord } from './record'

export interface StagedFile {
  readonly name: string
  readonly hash: string
}

export interface Staged {
  readonly staging: string
  readonly out: string
  readonly files: readonly StagedFile[]
  readonly warnings: readonly string[]
}

/** For an export that replaces only what it wrote itself. */
export interface Ownership {
  /** Where its record is kept, if it can have one, and under which name. */
  readonly file: string | null
  readonly owner: string
  readonly source: string
  readonly hasAnimations: boolean
  /** A target removes the files that it wrote before and no longer has. */
  readonly isTarget: boolean
  /** The files of others that the user has agreed to replace. */
  readonly replace: readonly string[] | 'all'
}

export interface Placed {
  /** Files of others that have the names of ours. If there are any, nothing was changed. */
  readonly inTheWay: readonly string[]
  readonly removed: readonly string[]
  readonly warnings: readonly string[]
}

function moveIn({ staging, out }: Staged, name: string): Promise<void> {
  return atFile(join(out, name), () => whenUnlocked(() => rename(join(staging, name), join(out, name))))
}

export async function placeAll(staged: Staged): Promise<Placed> {
  for (const { name } of staged.files) await moveIn(staged, name)
  return { inTheWay: [], removed: [], warnings: [] }
}

/** A file that is already as it should be is left alone, so that an engine does not import it again. */
export async function placeOwn(staged: Staged, ownership: Ownership): Promise<Placed> {
  const { out, files } = staged
  const { file, owner, source, hasAnimations, isTarget, replace } = ownership
  const earlier = (await readRecord(ownership))?.files ?? []
  const known = new Map(earlier.map(({ name, hashes }) => [foldPath(name), hashes]))
  const isOurs = async (name: string, ...also: string[]): Promise<boolean | null> => {
    const hashes = await hashesOf(join(out, name))
    return hashes && hashes.some((hash) => also.includes(hash) || known.get(foldPath(name))?.includes(hash))
  }
  const ofOthers = await filesOfTargets(out, file)
  const inTheWay: string[] = []
  for (const { name, hash } of files) {
    // A file that is just what we would write becomes ours, unless another target has it.
    const alike = isTarget && ofOthers.has(foldPath(name)) ? [] : [hash]
    if (replace !== 'all' && !replace.includes(name) && (await isOurs(name, ...alike)) === false) inTheWay.push(name)
  }
  if (inTheWay.length > 0) return { inTheWay, removed: [], warnings: [] }

  const names = new Set(files.map(({ name }) => name))
  const others = earlier.filter(({ name }) => !names.has(name))
  async function write(entries: typeof earlier, madeFrom: string): Promise<void> {
    const record = { owner, source: madeFrom, files: entries, hasAnimations, warnings: [...staged.warnings] }
    if (file !== null) await atFile(file, () => writeRecord(file, record))
  }
  // First with the old files and the new, so that both are known as ours if this is cut short.
  await write(
    [...files.map(({ name, hash }) => ({ name, hashes: [hash, ...(known.get(foldPath(name)) ?? [])] })), ...others],
    '',
  )

  const [removed, changed]: string[][] = [[], []]
  async function removeStale(stale: typeof earlier): Promise<void> {
    for (const { name } of isTarget ? stale : []) {
      if (ofOthers.has(foldPath(name))) continue
      const ours = await isOurs(name)
      if (ours) await atFile(join(out, name), () => whenUnlocked(() => rm(join(out, name))))
      if (ours !== null) (ours ? removed : changed).push(name)
    }
  }
  // Where letter case does not count, `Walk.gif` and `walk.gif` are one file, so the old one must go first.
  const folded = new Set([...names].map(foldPath))
  await removeStale(others.filter(({ name }) => folded.has(foldPath(name))))
  for (const { name, hash } of files) if (!(await hashesOf(join(out, name)))?.includes(hash)) await moveIn(staged, name)
  await removeStale(others.filter(({ name }) => !folded.has(foldPath(name))))
  await write([...files.map(({ name, hash }) => ({ name, hashes: [hash] })), ...(isTarget ? [] : others)], source)
  const warnings =
    changed.length > 0
      ? [`The export no longer has ${listed(changed)}, but another program has changed that, so it stays in ${out}.`]
      : []
  return { inTheWay, removed, warnings }
}
