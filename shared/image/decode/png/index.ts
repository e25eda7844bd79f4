import { createBitmap, type Bitmap } from '../../bitmap'
import { unzlib } from '../inflate'
import { readChunks, type PngHeader } from './chunks'
import { unfilter } from './filters'
import { rowWriter } from './rows'

// fast-png is not used here: it misreads interlaced files below 8 bits, accepts missing rows and inflates without bound.

/** The first column and row of each interlace pass, and the steps between its pixels. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
]

interface Pass {
  readonly x: number
  readonly y: number
  readonly stepX: number
  readonly stepY: number
  readonly columns: number
  readonly rows: number
  /** Without the filter byte that starts each row. */
  readonly rowBytes: number
}

function passesOf({ width, height, depth, channels, interlaced }: PngHeader): Pass[] {
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([x, y, stepX, stepY]) => {
      const columns = Math.ceil((width - x) / stepX)
      const rows = Math.ceil((height - y) / stepY)
      return { x, y, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) }
    })
    .filter((pass) => pass.columns > 0 && pass.rows > 0)
}

/** Gamma and colour profiles are not applied. An animated PNG gives its still image. */
export function decodePng(bytes: Uint8Array): Bitmap {
  const png = readChunks(bytes)
  const passes = passesOf(png)
  const size = passes.reduce((sum, pass) => sum + pass.rows * (pass.rowBytes + 1), 0)
  const filtered = unzlib(png.packed, size)
  const bitmap = createBitmap(png.width, png.height)
  const writeRow = rowWriter(png)
  const pixelBytes = Math.ceil((png.channels * png.depth) / 8)
  let offset = 0
  for (const { x, y, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes)
    for (let index = 0; index < rows; index++, offset += rowBytes + 1) {
      const row = filtered.subarray(offset + 1, offset + 1 + rowBytes)
      unfilter(filtered[offset], row, above, pixelBytes)
      writeRow(row, columns, bitmap.data, ((y + index * stepY) * png.width + x) * 4, stepX * 4)
      above = row
    }
  }
  return bitmap
}
