import type { LayerRawData } from 'ag-psd'
import { InputError } from '../../../errors'
import { checkSize } from '../../bitmap'
import { ByteReader } from '../bytes'
import { adler32 } from '../checksums'
import { unzlib } from '../inflate'

// ag-psd makes the best of a broken file and pads what is missing. These checks refuse such a file instead.

export const INDEXED = 2
export const RGB = 3
export const CMYK = 4

const RAW = 0
export const RUN_LENGTH = 1

const UNREAD_MODES: Partial<Record<number, string>> = { 7: 'Multichannel', 8: 'Duotone', 9: 'Lab' }
/** The shortest tagged block: signature, key and length. */
const BLOCK_BYTES = 12

interface Plane {
  readonly rows: number
  readonly rowBytes: number
  /** Whether this is a PSB, whose lengths are twice as wide. */
  readonly large: boolean
}

/** Reads the rows' lengths and the rows, and throws unless each row fills the width. */
function checkRuns(reader: ByteReader, { rows, rowBytes, large }: Plane): void {
  const lengths = reader.section(rows * (large ? 4 : 2))
  const { bytes } = reader
  for (let row = 0; row < rows; row++) {
    let at = reader.skip(large ? lengths.uint32() : lengths.uint16())
    const end = reader.offset
    let filled = 0
    while (at < end && filled < rowBytes) {
      const header = bytes[at]
      filled += header < 128 ? header + 1 : header > 128 ? 257 - header : 0
      at += header < 128 ? header + 2 : header > 128 ? 2 : 1
    }
    // Some programs pad a row to an even length.
    if (filled < rowBytes || at > end || at < end - 1) throw new Error('A row has the wrong length')
  }
}

function checkPlane(compression: number, reader: ByteReader, plane: Plane): void {
  const size = plane.rows * plane.rowBytes
  if (compression === RAW) reader.skip(size)
  else if (compression === RUN_LENGTH) checkRuns(reader, plane)
  else {
    const packed = reader.take(reader.remaining)
    const checksum = adler32(unzlib(packed, size))
    // Up to three bytes of padding may follow the checksum.
    const endings = [4, 5, 6, 7].map((back) => new ByteReader(packed.subarray(-back)).uint32())
    if (!endings.includes(checksum)) throw new Error('Wrong checksum')
  }
}

/** Checks the channels of a layer that `wanted` picks, all of one size. */
export function checkChannels(raw: LayerRawData, width: number, height: number, wanted: (id: number) => boolean): void {
  const plane = { rows: height, rowBytes: Math.ceil((width * raw.bitsPerChannel) / 8), large: raw.large }
  if (width === 0 || height === 0) return
  for (const { id, compression, data } of raw.channels) {
    if (!data || !wanted(id)) continue
    const reader = new ByteReader(data)
    checkPlane(compression, reader, plane)
    if (compression === RAW && reader.remaining > 3) throw new Error('A channel has the wrong length')
  }
}

/** Checks the header, the sections' lengths and the flattened picture, which is written last. */
export function checkStructure(bytes: Uint8Array): void {
  const reader = new ByteReader(bytes)
  reader.skip(4)
  const large = reader.uint16() === 2
  reader.skip(6)
  const channels = reader.uint16()
  const height = reader.uint32()
  const width = reader.uint32()
  const depth = reader.uint16()
  const mode = UNREAD_MODES[reader.uint16()]
  if (!channels || !width || !height || !depth) throw new Error('Invalid header')
  if (mode) throw new InputError(`${mode} colour cannot be read: convert the document to RGB and save it again`)
  checkSize(width, height)
  const section = (outer: ByteReader, wide: boolean): ByteReader =>
    outer.section(wide ? outer.uint64() : outer.uint32())
  section(reader, false)
  section(reader, false)
  const layers = section(reader, large)
  if (layers.remaining > 0) section(layers, large)
  const blocks = layers.take(layers.remaining)
  if (blocks.length > 4 + BLOCK_BYTES && blocks.every((byte) => byte === 0)) throw new Error('Unwritten blocks')

  const compression = reader.uint16()
  checkPlane(compression, reader, { rows: height * channels, rowBytes: Math.ceil((width * depth) / 8), large })
  // The zeros of a file not yet written read as a raw picture, but not as one of the right length.
  if (compression === RAW && reader.remaining > 3) throw new Error('The picture has the wrong length')
}
