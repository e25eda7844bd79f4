import { InputBuffer } from 'image-in-browser/lib/src/common/input-buffer.js'
import { WebPDecoder } from 'image-in-browser/lib/src/formats/webp-decoder.js'
import { VP8 } from 'image-in-browser/lib/src/formats/webp/vp8.js'
import { VP8L } from 'image-in-browser/lib/src/formats/webp/vp8l.js'
import { WebPFormat } from 'image-in-browser/lib/src/formats/webp/webp-format.js'
import { WebPInfoInternal } from 'image-in-browser/lib/src/formats/webp/webp-info-internal.js'
import type { MemoryImage } from 'image-in-browser/lib/src/image/image.js'
import type { Bitmap } from '../../bitmap'

// The library neither says how far it read nor finds a lossy picture's partitions when there are several. Both need
// the private members below, which is why its version is pinned. libwebp (`@jsquash/webp`) is no way out: it takes nearly
// every lossy file whose end is still zeros for a whole one, and does not say how far it read either.

type Input = InputBuffer<Uint8Array>

interface LossyMembers {
  parsePartitions(input: Input): boolean
  readonly _partitions: readonly ({ readonly _input: Input; readonly _eof: boolean } | undefined)[]
}

interface LosslessMembers {
  readonly _br: { readonly bitPos: number }
}

/** Bits that the lossless reader loads ahead. */
const WINDOW_BITS = 64

interface Decoded {
  readonly image: MemoryImage | undefined
  /** Bytes left over when the picture was complete; negative when they ran out first. */
  readonly unread: number
}

function decodeLossy(input: Input, info: WebPInfoInternal): Decoded {
  const decoder = new VP8(input, info)
  const members = decoder as unknown as LossyMembers
  const parsePartitions = members.parsePartitions.bind(decoder)
  // It measures from the start of its input, so that must be where the partitions start.
  members.parsePartitions = (rest) => parsePartitions(rest.subarray(rest.length))
  const image = decoder.decode()
  const partitions = members._partitions.filter((partition) => partition !== undefined)
  return { image, unread: partitions.some(({ _eof }) => _eof) ? -1 : (partitions.at(-1)?._input.length ?? -1) }
}

function decodeLossless(input: Input, info: WebPInfoInternal): Decoded {
  const decoder = new VP8L(input, info)
  const image = decoder.decode()
  return { image, unread: input.length + (WINDOW_BITS - (decoder as unknown as LosslessMembers)._br.bitPos) / 8 }
}

/** Decodes a still WebP whose size has been checked. */
export function decodePicture(bytes: Uint8Array): { bitmap: Bitmap; unread: number } {
  const info = new WebPDecoder().startDecode(bytes)
  if (!(info instanceof WebPInfoInternal)) throw new Error('Invalid header')
  const input = new InputBuffer({ buffer: bytes, offset: info.vp8Position, length: info.vp8Size })
  const { image, unread } = (info.format === WebPFormat.lossless ? decodeLossless : decodeLossy)(input, info)
  const data = image?.toUint8Array()
  if (!image || !data?.length || data.length !== image.width * image.height * 4) throw new Error('No pixels')
  return { bitmap: { width: image.width, height: image.height, data }, unread }
}
