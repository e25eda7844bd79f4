/** A sheet's pages in small, without drawing its frames at full size. */
import { createBitmap, paste, type Bitmap } from '../../image/bitmap'
import type { ExportInput } from '../format'
import { shrunk, type FramePlan } from '../frames'
import { layOut, paintCells } from './cells'

export interface Sketch {
  /** Of the real page. It is an estimate if frames are packed and were drawn smaller. */
  readonly width: number
  readonly height: number
  readonly bitmap: Bitmap
}

/** Frames are drawn `factor` times their size, and laid out at their real size. */
export function sketchSheet(input: ExportInput, plan: FramePlan, factor: number): Sketch[] {
  const painting = paintCells(input, shrunk(plan, factor))
  let step = painting.next()
  while (!step.done) step = painting.next()
  const smalls = step.value.map(({ bitmap }) => bitmap)
  const standInFor = ({ width, height }: Bitmap): Bitmap => ({
    width: Math.min(Math.ceil(width / factor), plan.canvas.width),
    height: Math.min(Math.ceil(height / factor), plan.canvas.height),
    data: new Uint8Array(),
  })
  const standIns = new Map(smalls.map((small) => [small, standInFor(small)]))
  const byFrame = smalls.map((small) => standIns.get(small) as Bitmap)
  return layOut(plan, byFrame, input.settings).map(({ width, height, places }) => {
    const bitmap = createBitmap(Math.ceil(width * factor), Math.ceil(height * factor))
    for (const [small, standIn] of standIns) {
      const place = places.get(standIn)
      if (place) paste(bitmap, small, Math.floor(place.x * factor), Math.floor(place.y * factor))
    }
    return { width, height, bitmap }
  })
}
