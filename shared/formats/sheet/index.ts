/** A sprite sheet with the "JSON hash" description that TexturePacker made common. */
import { drawClearPage, SAFE_SIDE, type Page } from '../../image/atlas'
import { encodePng } from '../../image/encode-png'
import { tidy } from '../../math/scalar'
import { fileStem } from '../file-names'
import { textFile, type ExportEvent, type ExportInput } from '../format'
import { planExport, type FramePlan } from '../frames'
import { layOut, paintCells, PAINTING_SHARE, type Cell } from './cells'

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

export function* writeSheet(input: ExportInput): Generator<ExportEvent> {
  const { settings } = input
  const plan = yield* planExport(input)
  const cells = yield* paintCells(input, plan)
  const pages = layOut(
    plan,
    cells.map(({ bitmap }) => bitmap),
    settings,
  )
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
    const bitmap = drawClearPage(page)
    yield { type: 'page', bitmap }
    yield { type: 'file', name: `${names[i]}.png`, bytes: encodePng(bitmap) }
    yield textFile(`${names[i]}.json`, `${JSON.stringify(description, null, 2)}\n`)
    yield { type: 'progress', fraction: PAINTING_SHARE + ((i + 1) / pages.length) * (1 - PAINTING_SHARE) }
  }
}
