import type { LayerRawData } from 'ag-psd'
import { createBitmap, type Bitmap } from '../../bitmap'
import { ByteReader } from '../bytes'
import { RGB, RUN_LENGTH } from './structure'

/** Red, green, blue and alpha. */
const CHANNEL_IDS = [0, 1, 2, -1]
/** Below this, a loop is quicker than a call to fill(). */
const LONG_RUN = 16

function unpackRow(packed: Uint8Array, start: number, row: Uint8Array): void {
  for (let at = start, x = 0; x < row.length;) {
    const header = packed[at++]
    if (header < 128) {
      for (const end = x + header + 1; x < end;) row[x++] = packed[at++]
    } else if (header > 128) {
      const end = x + 257 - header
      const value = packed[at++]
      if (end - x >= LONG_RUN) row.fill(value, x, end)
      else while (x < end) row[x++] = value
      x = end
    }
  }
}

/** Returns what gives a channel's rows in turn. A missing channel is all 255. */
function rowSource(data: Uint8Array | undefined, width: number, height: number, large: boolean): () => Uint8Array {
  const row = new Uint8Array(width).fill(255)
  if (!data) return () => row
  const reader = new ByteReader(data)
  const lengths = reader.section(height * (large ? 4 : 2))
  return () => {
    unpackRow(data, reader.skip(large ? lengths.uint32() : lengths.uint16()), row)
    return row
  }
}

/** The words are little-endian, as on every machine that Electron runs on. */
function interleave([red, green, blue, alpha]: Uint8Array[], out: Int32Array, start: number): void {
  for (let x = 0; x < red.length; x++) out[start + x] = red[x] | (green[x] << 8) | (blue[x] << 16) | (alpha[x] << 24)
}

/**
 * Decodes nearly every real layer (8-bit RGB, run-length coded) faster than ag-psd, by writing each pixel
 * once. Null for any other kind. The channels must have passed checkChannels.
 */
export function readPackedRgb(raw: LayerRawData, width: number, height: number): Bitmap | null {
  const channels = CHANNEL_IDS.map((id) => raw.channels.find((channel) => channel.id === id))
  const packed = channels.every((each, i) => (each ? each.data && each.compression === RUN_LENGTH : i === 3))
  if (raw.colorMode !== RGB || raw.bitsPerChannel !== 8 || !packed) return null
  const bitmap = createBitmap(width, height)
  const out = new Int32Array(bitmap.data.buffer)
  const sources = channels.map((channel) => rowSource(channel?.data, width, height, raw.large))
  for (let y = 0; y < height; y++) {
    const rows = sources.map((next) => next())
    interleave(rows, out, y * width)
  }
  return bitmap
}
