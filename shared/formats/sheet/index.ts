/** A sprite sheet with the "JSON hash" description that TexturePacker made common. */
import { InputError } from '../../errors'
import { drawPage, packAtlas, SAFE_SIDE, type Page } from '../../image/atlas'
import { crop, opaqueBounds, type Bitmap } from '../../image/bitmap'
import { encodePng } from '../../image/encode-png'
import { tidy } from '../../math/scalar'
import { LIMITS } from '../../model/limits'
import type { PixelRect } from '../../model/types'
import { fileStem } from '../file-names'
import { textFile, type ExportEvent, type ExportInput } from '../format'
import { framePainter, planFrames, type FramePlan } from '../frames'

const PAINTING_SHARE = 0.7

/** A frame without its transparent margins. Equal frames share their bitmap. */
interface Cell {
  readonly name: string
  readonly bounds: PixelRect
  readonly bitmap: Bitmap
}

function samePixels(a: Bitmap, b: Bitmap): boolean {
  return a.width === b.width && a.height === b.height && a.data.every((value, i) => value === b.data[i])
}

function describePage(
  { canvas, clips }: FramePlan,
  cells: readonly Cell[],
  page: Page,
  name: string,
  others: string[],
): object {
  const origin = { x: tidy(canvas.view[4] / canvas.width), y: tidy(canvas.view[5] / canvas.height) }
  const frames = new Map<string, object>()
  for (const { name: frame, bounds, bitmap } of cells) {
    const place = page.places.get(bitmap)
    if (!place) continue
    const [x, y, w, h] = bounds
    frames.set(frame, {
      frame: { ...place, w, h },
      rotated: false,
      trimmed: w < canvas.width || h < canvas.height,
      spriteSourceSize: { x, y, w, h },
      sourceSize: { w: canvas.width, h: canvas.height },
      pivot: origin,
      anchor: origin,
    })
  }
  // Pixi looks an animation's frames up on its own page only.
  const whole = clips.filter((clip) => clip.frames.every((frame) => frames.has(frame.name)))
  return {
    frames: Object.fromEntries(frames),
    animations: Object.fromEntries(whole.map((clip) => [clip.name, clip.frames.map((frame) => frame.name)])),
    meta: {
      app: 'Sinew',
      image: `${name}.png`,
      format: 'RGBA8888',
      size: { w: page.width, h: page.height },
      scale: '1',
      animations: Object.fromEntries(
        clips.map(({ name: clip, fps, loop, frames: own }) => [
          clip,
          { fps, loop, frames: own.map((frame) => frame.name) },
        ]),
      ),
      ...(others.length > 0 && { related_multi_packs: others.map((other) => `${other}.json`) }),
    },
  }
}

function* paintCells(input: ExportInput, plan: FramePlan): Generator<ExportEvent, Cell[]> {
  const paint = framePainter(input, plan)
  const cells: Cell[] = []
  let pixels = 0
  for (const frame of plan.frames) {
    const whole = paint(frame)
    const painted = input.settings.trim ? opaqueBounds(whole) : ([0, 0, whole.width, whole.height] as const)
    const bounds: PixelRect = painted[2] > 0 ? painted : [0, 0, 1, 1]
    const bitmap = crop(whole, bounds)
    const twin = cells.find((cell) => samePixels(cell.bitmap, bitmap))
    pixels += twin ? 0 : bitmap.width * bitmap.height
    if (pixels > LIMITS.sheetPixels)
      throw new InputError('the frames are too large for sprite sheets; lower the scale or the frame rate')
    cells.push({ name: frame.name, bounds, bitmap: twin?.bitmap ?? bitmap })
    yield { type: 'progress', fraction: (cells.length / plan.frames.length) * PAINTING_SHARE }
  }
  return cells
}

export function* writeSheet(input: ExportInput): Generator<ExportEvent> {
  const { settings } = input
  const plan = planFrames(input.project, settings)
  const cells = yield* paintCells(input, plan)
  const pages = packAtlas([...new Set(cells.map((cell) => cell.bitmap))], {
    ...settings,
    pageSide: settings.pageSide ?? LIMITS.pageSide,
  })
  const stem = fileStem(input.name)
  const names = pages.map((_, i) => (i > 0 ? `${stem}-${i + 1}` : stem))
  if (pages.length > 1) {
    yield {
      type: 'warning',
      message: `The frames fill ${pages.length} sheets. Load them all, or lower the scale or the frame rate.`,
    }
  } else if (Math.max(pages[0].width, pages[0].height) > SAFE_SIDE) {
    const size = `${pages[0].width}×${pages[0].height} px`
    yield {
      type: 'warning',
      message: `The sheet is ${size}, and some phones stop at ${SAFE_SIDE}. A lower scale or frame rate makes it smaller.`,
    }
  }
  for (const [i, page] of pages.entries()) {
    const description = describePage(plan, cells, page, names[i], i === 0 ? names.slice(1) : [])
    const bitmap = drawPage(page)
    yield { type: 'page', bitmap }
    yield { type: 'file', name: `${names[i]}.png`, bytes: encodePng(bitmap) }
    yield textFile(`${names[i]}.json`, `${JSON.stringify(description, null, 2)}\n`)
    yield { type: 'progress', fraction: PAINTING_SHARE + ((i + 1) / pages.length) * (1 - PAINTING_SHARE) }
  }
}
