import { checkSize } from '../../bitmap'
import { ByteReader, concat } from '../bytes'
import { crc32 } from '../checksums'

export const GREY = 0
export const RGB = 2
export const INDEXED = 3
export const GREY_ALPHA = 4
export const RGBA = 6

const COLOR_TYPES: Partial<Record<number, { channels: number; depths: number[] }>> = {
  [GREY]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [RGB]: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  [GREY_ALPHA]: { channels: 2, depths: [8, 16] },
  [RGBA]: { channels: 4, depths: [8, 16] },
}

export interface PngHeader {
  readonly width: number
  readonly height: number
  /** Bits in one sample. */
  readonly depth: number
  readonly colorType: number
  readonly channels: number
  readonly interlaced: boolean
}

export interface PngChunks extends PngHeader {
  readonly palette: Uint8Array | null
  readonly transparency: Uint8Array | null
  /** The rows, filtered and packed by zlib. */
  readonly packed: Uint8Array
}

const SIGNATURE_BYTES = 8
const HEADER_CHUNK_BYTES = 25
const CHECKED = new Set(['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'])

function readChunk(reader: ByteReader): { type: string; data: Uint8Array } {
  const body = reader.take(reader.uint32() + 4)
  const type = new ByteReader(body).code()
  const checksum = reader.uint32()
  // A wrong checksum on metadata is a slip that some editors make, and it harms no pixel.
  if (CHECKED.has(type) && checksum !== crc32(body)) throw new Error(`Wrong checksum in ${type}`)
  return { type, data: body.subarray(4) }
}

export function readHeader(bytes: Uint8Array): PngHeader {
  const { type, data } = readChunk(new ByteReader(bytes.subarray(SIGNATURE_BYTES)))
  if (type !== 'IHDR' || data.length !== 13) throw new Error('No header')
  const reader = new ByteReader(data)
  const width = reader.uint32()
  const height = reader.uint32()
  const [depth, colorType, compression, filter, interlace] = reader.take(5)
  const kind = COLOR_TYPES[colorType]
  if (!kind?.depths.includes(depth) || !width || !height || compression || filter || interlace > 1) {
    throw new Error('Invalid header')
  }
  checkSize(width, height)
  return { width, height, depth, colorType, channels: kind.channels, interlaced: interlace === 1 }
}

/** Reads up to the closing chunk, so a file that is still being written throws. */
export function readChunks(bytes: Uint8Array): PngChunks {
  const header = readHeader(bytes)
  const reader = new ByteReader(bytes.subarray(SIGNATURE_BYTES + HEADER_CHUNK_BYTES))
  const parts: Uint8Array[] = []
  let palette: Uint8Array | null = null
  let transparency: Uint8Array | null = null
  for (;;) {
    const { type, data } = readChunk(reader)
    if (type === 'IEND') return { ...header, palette, transparency, packed: concat(parts) }
    if (type === 'IDAT') parts.push(data)
    else if (type === 'PLTE') palette = data
    else if (type === 'tRNS') transparency = data
  }
}
