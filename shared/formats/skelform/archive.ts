/** An `.skf` file is a ZIP archive. Nothing in it is unpacked before its size is known to be within bounds. */
import { InputError } from '../../errors'
import { entryFinder, readZip } from '../../image/decode/ora/zip'
import { LIMITS } from '../../model/limits'
import { decodeText, parseJson } from '../../text'

export const ARMATURE = 'armature.json'

const MEGABYTE = 1024 ** 2
const JSON_BYTES = 64 * MEGABYTE

export interface Archive {
  /** Each gives null for a file that is not there. */
  bytes(name: string): Uint8Array | null
  json(name: string): unknown
}

function orDamaged<T>(message: string, work: () => T): T {
  try {
    return work()
  } catch (cause) {
    throw cause instanceof InputError ? cause : new InputError(message, { cause })
  }
}

function checkSize(size: number, limit: number): void {
  if (size > limit) {
    throw new InputError(`it unpacks to ${Math.ceil(size / MEGABYTE)} MB; the limit is ${limit / MEGABYTE} MB`)
  }
}

export function openArchive(file: Uint8Array): Archive {
  if (file.length === 0) throw new InputError('the file is empty')
  if (file[0] !== 0x50 || file[1] !== 0x4b) throw new InputError('it is not a SkelForm file, which is a ZIP archive')
  const entries = orDamaged('the archive is cut short or damaged', () => readZip(file))
  checkSize(
    [...entries.values()].reduce((sum, { size }) => sum + size, 0),
    LIMITS.artFileBytes,
  )
  // One that was unpacked and zipped again often has its files in a folder.
  const armature = entries.has(ARMATURE)
    ? ARMATURE
    : [...entries.keys()].find((name) => `/${name.toLowerCase()}`.endsWith(`/${ARMATURE}`))
  if (armature === undefined) throw new InputError(`it is not a SkelForm file: the archive has no ${ARMATURE}`)
  const folder = armature.slice(0, -ARMATURE.length)
  const entryOf = entryFinder(entries)

  function unpacked(name: string, limit: number): Uint8Array | null {
    const entry = entryOf(folder + name)
    if (!entry) return null
    checkSize(entry.size, limit)
    return orDamaged('it is damaged', () => entry.read())
  }

  return {
    bytes: (name) => unpacked(name, LIMITS.artFileBytes),
    json(name) {
      const bytes = unpacked(name, JSON_BYTES)
      return bytes && parseJson(decodeText(bytes))
    },
  }
}
