import { InputError } from '../../../errors'
import { checkCount } from '../../../model/counts'
import { LIMITS } from '../../../model/limits'
import { foldPath, withSlashes } from '../../../model/paths'
import { hasText, viewOf } from '../bytes'
import { crc32 } from '../checksums'
import { inflate } from '../inflate'

// fflate's own unzip is not used here: it does not verify checksums.

export interface ZipEntry {
  /** Bytes once unpacked. */
  readonly size: number
  read(): Uint8Array
}

const END_BYTES = 22
const LONGEST_COMMENT = 0xffff
const STORED = 0
const DEFLATED = 8
/** Stands in for a number that is given in a ZIP64 field. */
const WIDE = 0xffffffff

function expectMark(bytes: Uint8Array, offset: number, mark: string): void {
  if (!hasText(bytes, offset, mark)) throw new Error('A ZIP record is missing')
}

const uint64 = (view: DataView, offset: number): number => Number(view.getBigUint64(offset, true))

function findDirectory(bytes: Uint8Array): { start: number; count: number } {
  const view = viewOf(bytes)
  let end = bytes.length - END_BYTES
  const earliest = Math.max(0, end - LONGEST_COMMENT)
  while (end > earliest && !hasText(bytes, end, 'PK\x05\x06')) end--
  expectMark(bytes, end, 'PK\x05\x06')
  if (!hasText(bytes, end - 20, 'PK\x06\x07')) {
    return { start: view.getUint32(end + 16, true), count: view.getUint16(end + 10, true) }
  }
  const wideEnd = uint64(view, end - 12)
  return { start: uint64(view, wideEnd + 48), count: uint64(view, wideEnd + 32) }
}

/** Replaces the numbers that did not fit in 32 bits with those from the entry's extra fields. */
function widen(numbers: number[], extra: Uint8Array): number[] {
  if (!numbers.includes(WIDE)) return numbers
  const view = viewOf(extra)
  let at = 0
  while (view.getUint16(at, true) !== 1) at += 4 + view.getUint16(at + 2, true)
  let taken = 0
  return numbers.map((number) => (number === WIDE ? uint64(view, at + 4 + 8 * taken++) : number))
}

/** Lists an archive by its directory, which is written last, so a file that is still being written throws. */
export function readZip(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = viewOf(bytes)
  const short = (offset: number): number => view.getUint16(offset, true)
  const long = (offset: number): number => view.getUint32(offset, true)
  const { start, count } = findDirectory(bytes)
  expectMark(bytes, start, 'PK\x01\x02')
  checkCount('files in the archive', count, LIMITS.archiveEntries)
  const entries = new Map<string, ZipEntry>()
  const decoder = new TextDecoder()
  for (let index = 0, at = start; index < count; index++) {
    expectMark(bytes, at, 'PK\x01\x02')
    const method = short(at + 10)
    const checksum = long(at + 16)
    const nameEnd = at + 46 + short(at + 28)
    const extraEnd = nameEnd + short(at + 30)
    const [size, packedSize, header] = widen(
      [long(at + 24), long(at + 20), long(at + 42)],
      bytes.subarray(nameEnd, extraEnd),
    )
    const read = (): Uint8Array => {
      if (method !== STORED && method !== DEFLATED) throw new InputError('the archive is packed in an unusual way')
      expectMark(bytes, header, 'PK\x03\x04')
      const offset = header + 30 + short(header + 26) + short(header + 28)
      const packed = bytes.subarray(offset, offset + packedSize)
      const data = method === STORED ? packed : inflate(packed, size)
      if (data.length !== size || crc32(data) !== checksum) throw new Error('Wrong checksum')
      return data
    }
    entries.set(withSlashes(decoder.decode(bytes.subarray(at + 46, nameEnd))), { size, read })
    at = extraEnd + short(at + 32)
  }
  return entries
}

/** Finds entries as a file would be found on Windows, where an archive may have been unpacked and zipped again. */
export function entryFinder(entries: ReadonlyMap<string, ZipEntry>): (name: string) => ZipEntry | undefined {
  const folded = new Map([...entries].map(([name, entry]) => [foldPath(name), entry]))
  return (name) => {
    const path = withSlashes(name).replace(/^\.?\//, '')
    return entries.get(path) ?? folded.get(foldPath(path))
  }
}
