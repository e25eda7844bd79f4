import { InputError } from '../../../errors'
import { checkSize } from '../../bitmap'
import { ByteReader, hasText } from '../bytes'

export interface JpegInfo {
  /** The EXIF block, from its TIFF header on. */
  readonly exif: Uint8Array | null
  /** Whether the channels are red, green and blue, and not the usual luma and chroma. */
  readonly storesRgb: boolean
}

const END = 0xd9
const SCAN = 0xda
const EXIF = 0xe1
const ADOBE = 0xee
const HUFFMAN_FRAMES = [0xc0, 0xc1, 0xc2]
/** Lossless, hierarchical and arithmetic coding. */
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf]

const unusual = (): InputError => new InputError('this kind of JPEG cannot be read: save it as PNG or as a plain JPEG')

/** Moves on to the marker that ends a scan, past stuffed bytes and restart markers. */
function skipScan(reader: ByteReader): void {
  const { bytes } = reader
  let at = bytes.indexOf(0xff, reader.offset)
  while (at >= 0 && (bytes[at + 1] === 0 || (bytes[at + 1] & 0xf8) === 0xd0)) at = bytes.indexOf(0xff, at + 2)
  reader.skip(at - reader.offset)
}

/** Checks the frame's size, and returns the names of its channels. */
function readFrame(frame: ByteReader): string {
  const depth = frame.uint8()
  const height = frame.uint16()
  const width = frame.uint16()
  if (!width || !height) throw new Error('No size')
  if (depth !== 8) throw unusual()
  checkSize(width, height)
  return String.fromCharCode(...Array.from({ length: frame.uint8() }, () => frame.take(3)[0]))
}

/** Reads up to the closing marker, so a file that is still being written throws. */
export function readMarkers(bytes: Uint8Array): JpegInfo {
  const reader = new ByteReader(bytes.subarray(2))
  let exif: Uint8Array | null = null
  let channels: string | null = null
  let transform: number | null = null
  let scanned = false
  for (;;) {
    if (reader.uint8() !== 0xff) throw new Error('No marker')
    let marker = reader.uint8()
    while (marker === 0xff) marker = reader.uint8()
    if (marker === END) break
    const data = reader.take(reader.uint16() - 2)
    if (OTHER_FRAMES.includes(marker)) throw unusual()
    if (HUFFMAN_FRAMES.includes(marker)) {
      if (channels !== null) throw new Error('A second frame')
      channels = readFrame(new ByteReader(data))
    } else if (marker === EXIF && hasText(data, 0, 'Exif\0')) exif ??= data.subarray(6)
    else if (marker === ADOBE && hasText(data, 0, 'Adobe')) transform = data[11]
    else if (marker === SCAN) {
      skipScan(reader)
      scanned = true
    }
  }
  if (channels === null || !scanned) throw new Error('No picture')
  return { exif, storesRgb: channels.length === 3 && (transform === null ? channels === 'RGB' : transform === 0) }
}
