/** A sheet's frames, and where they go. */
import { InputError } from '../../errors'
import type { Page } from '../../image/atlas'
import { crop, opaqueBounds, type Bitmap } from '../../image/bitmap'
import { LIMITS } from '../../model/limits'
import type { PixelRect } from '../../model/types'
import type { ExportEvent, ExportInput, ExportSettings } from '../format'
import { framePainter, type FramePlan } from '../frames'
import { layGrid } from './grid'
import { layPacked } from './packed'

/** Of an export's progress. */
export const PAINTING_SHARE = 0.7

/** A frame, perhaps without its transparent margins. In a packed sheet, equal frames share their bitmap. */
export interface Cell {
  readonly name: string
  readonly bounds: PixelRect
  readonly bitmap: Bitmap
}

function samePixels(a: Bitmap, b: Bitmap): boolean {
  return a.width === b.width && a.height === b.height && a.data.every((value, i) => value === b.data[i])
}

export function* paintCells(input: ExportInput, plan: FramePlan): Generator<ExportEvent, Cell[]> {
  const paint = framePainter(input, plan)
  const cells: Cell[] = []
  const isPacked = input.settings.layout === 'packed'
  let pixels = 0
  for (const frame of plan.frames) {
    const whole = paint(frame)
    const painted = isPacked && input.settings.trim ? opaqueBounds(whole) : ([0, 0, whole.width, whole.height] as const)
    const bounds: PixelRect = painted[2] > 0 ? painted : [0, 0, 1, 1]
    const bitmap = crop(whole, bounds)
    const twin = isPacked ? cells.find((cell) => samePixels(cell.bitmap, bitmap)) : undefined
    pixels += twin ? 0 : bitmap.width * bitmap.height
    if (pixels > LIMITS.sheetPixels)
      throw new InputError('the frames are too large for sprite sheets; lower the scale or the frame rate')
    cells.push({ name: frame.name, bounds, bitmap: twin?.bitmap ?? bitmap })
    yield { type: 'progress', fraction: (cells.length / plan.frames.length) * PAINTING_SHARE }
  }
  return cells
}

/** It takes a bitmap for each frame, and reads only their sizes. */
export function layOut({ sequences }: FramePlan, bitmaps: readonly Bitmap[], settings: ExportSettings): Page[] {
  const left = [...bitmaps]
  const bySequence = sequences.map(({ frames }) => left.splice(0, frames.length))
  if (settings.layout === 'grid') return layGrid(bySequence, settings)
  return layPacked(bySequence, { ...settings, pageSide: settings.pageSide ?? LIMITS.pageSide })
}
