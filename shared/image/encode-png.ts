import type { Bitmap } from './bitmap'
import { concat } from './decode/bytes'
import { crc32 } from './decode/checksums'
import { deflate } from './deflate'

/** A chunk's type and data. */
const MARK = 'tEXtSoftware\0Sinew'
/** The mark's chunk, with its length and checksum, comes last before the closing chunk. */
const MARK_CHUNK_BYTES = MARK.length + 8
const END_CHUNK_BYTES = 12

/**
 * The file is marked as Sinew's own, so that an export in a project's folder is not taken for art. `fast-png` writes a byte
 * at a time, which took as long as drawing a sheet.
 */
export function encodePng({ width, height, data }: Bitmap): Uint8Array {
  const rowBytes = width * 4
  const rows = new Uint8Array((rowBytes + 1) * height)
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1)
  return concat([pngStart(width, height), pngChunk('IDAT', deflate(rows, 5)), markedEnd()])
}

/** The signature and the header of an 8-bit RGBA file. */
export function pngStart(width: number, height: number): Uint8Array {
  const header = new DataView(new ArrayBuffer(13))
  header.setUint32(0, width)
  header.setUint32(4, height)
  header.setUint16(8, 0x0806)
  return concat([new Uint8Array([137, 80, 78, 71, 13, 10, 26, 10]), pngChunk('IHDR', new Uint8Array(header.buffer))])
}

export function pngChunk(type: string, ...data: Uint8Array[]): Uint8Array {
  const chunk = concat([new Uint8Array(4), new TextEncoder().encode(type), ...data, new Uint8Array(4)])
  const view = new DataView(chunk.buffer, chunk.byteOffset)
  view.setUint32(0, chunk.length - 12)
  view.setUint32(chunk.length - 4, crc32(chunk.subarray(4, -4)))
  return chunk
}

/** The mark and the closing chunk, for a file that is put together from chunks. */
export function markedEnd(): Uint8Array {
  return concat([pngChunk(MARK.slice(0, 4), new TextEncoder().encode(MARK.slice(4))), pngChunk('IEND')])
}

/** The end of the file is enough. A paint program that saves it anew drops or moves the mark, which makes it art. */
export function isExport(bytes: Uint8Array): boolean {
  const start = bytes.length - END_CHUNK_BYTES - MARK_CHUNK_BYTES + 4
  return start > 0 && String.fromCharCode(...bytes.subarray(start, start + MARK.length)) === MARK
}

/** For an export that the artist brings in as art on purpose. Other files are returned as they are. */
export function withoutExportMark(bytes: Uint8Array): Uint8Array {
  if (!isExport(bytes)) return bytes
  const art = new Uint8Array(bytes.subarray(0, -MARK_CHUNK_BYTES))
  art.set(bytes.subarray(-END_CHUNK_BYTES), art.length - END_CHUNK_BYTES)
  return art
}
