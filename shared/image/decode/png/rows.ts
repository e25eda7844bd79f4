import { ByteReader } from '../bytes'
import { GREY, GREY_ALPHA, INDEXED, RGB, RGBA, type PngChunks } from './chunks'

/** Turns `count` pixels of an unfiltered row into RGBA, written to `out` from byte `at`, `stride` bytes apart. */
export type RowWriter = (row: Uint8Array, count: number, out: Uint8Array, at: number, stride: number) => void

export function rowWriter(png: PngChunks): RowWriter {
  if (png.colorType === INDEXED) return lookUp(paletteTable(png), png.depth)
  if (png.colorType === GREY && png.depth <= 8) return lookUp(greyTable(png), png.depth)
  if (png.colorType === RGBA && png.depth === 8 && !png.interlaced) return (row, _, out, at) => out.set(row, at)
  return direct(png)
}

/** The samples, at the file's depth, of the one colour that stands for transparent. */
function colorKey({ colorType, channels, transparency }: PngChunks): number[] | null {
  if ((colorType !== GREY && colorType !== RGB) || transparency?.length !== channels * 2) return null
  const reader = new ByteReader(transparency)
  return Array.from({ length: channels }, () => reader.uint16())
}

function paletteTable({ palette, transparency }: PngChunks): Uint8Array {
  if (!palette) throw new Error('No palette')
  const table = new Uint8Array(256 * 4)
  for (let index = 0; index < 256; index++) {
    table.set(palette.subarray(index * 3, index * 3 + 3), index * 4)
    table[index * 4 + 3] = transparency?.[index] ?? 255
  }
  return table
}

function greyTable(png: PngChunks): Uint8Array {
  const white = 2 ** png.depth - 1
  const key = colorKey(png)?.[0]
  const table = new Uint8Array(256 * 4)
  for (let level = 0; level <= white; level++) {
    table.fill((level * 255) / white, level * 4, level * 4 + 3)
    table[level * 4 + 3] = level === key ? 0 : 255
  }
  return table
}

function lookUp(table: Uint8Array, depth: number): RowWriter {
  const mask = 2 ** depth - 1
  return (row, count, out, at, stride) => {
    for (let bit = 0; bit < count * depth; bit += depth, at += stride) {
      const entry = ((row[bit >> 3] >> (8 - depth - (bit & 7))) & mask) * 4
      out[at] = table[entry]
      out[at + 1] = table[entry + 1]
      out[at + 2] = table[entry + 2]
      out[at + 3] = table[entry + 3]
    }
  }
}

function direct(png: PngChunks): RowWriter {
  const { channels, colorType } = png
  const wide = png.depth === 16
  const [green, blue] = channels >= 3 ? [1, 2] : [0, 0]
  const hasAlpha = colorType === RGBA || colorType === GREY_ALPHA
  const key = colorKey(png)
  const sample = (row: Uint8Array, i: number): number => (wide ? (row[i * 2] << 8) | row[i * 2 + 1] : row[i])
  const narrow = (value: number): number => (wide ? Math.round(value / 257) : value)
  return (row, count, out, at, stride) => {
    for (let i = 0; i < count * channels; i += channels, at += stride) {
      const r = sample(row, i)
      const g = sample(row, i + green)
      const b = sample(row, i + blue)
      out[at] = narrow(r)
      out[at + 1] = narrow(g)
      out[at + 2] = narrow(b)
      if (hasAlpha) out[at + 3] = narrow(sample(row, i + channels - 1))
      else out[at + 3] = key && r === key[0] && g === key[green] && b === key[blue] ? 0 : 255
    }
  }
}
