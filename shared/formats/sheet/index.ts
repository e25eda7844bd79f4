/** A sprite sheet with the "JSON hash" description that TexturePacker made common. */
import { drawClearPage, type Page } from '../../image/atlas'
import { encodePng } from '../../image/encode-png'
import { tidy } from '../../math/scalar'
import { fileStem } from '../../model/file-names'
import type { Project } from '../../model/types'
import { textFile, type ExportEvent, type ExportInput } from '../format'
import { planExport, type FramePlan, type Sequence } from '../frames'
import { layOut, paintCells, PAINTING_SHARE, type Cell } from './cells'
import { eventsOf, listed, shapesOf } from './marks'
import { pageWarnings } from './warnings'

interface Sheet {
  readonly project: Project
  readonly plan: FramePlan
  /** By the name of their frame. */
  readonly cells: ReadonlyMap<string, Cell>
  readonly pages: readonly Page[]
  /** Of each page's files, less their extensions. */
  readonly names: readonly string[]
}

/** Those of a sequence's frames that lie on a page. */
function describeFrames({ project, plan, cells }: Sheet, sequence: Sequence, page: Page): [string, object][] {
  const { canvas } = plan
  const origin = { x: tidy(canvas.view[4] / canvas.width), y: tidy(canvas.view[5] / canvas.height) }
  const events = eventsOf(project, sequence)
  return sequence.frames.flatMap((frame, i): [string, object][] => {
    const { bounds, bitmap } = cells.get(frame.name) as Cell
    const place = page.places.get(bitmap)
    if (!place) return []
    const [x, y, w, h] = bounds
    const description = {
      frame: { ...place, w, h },
      rotated: false,
      trimmed: w < canvas.width || h < canvas.height,
      spriteSourceSize: { x, y, w, h },
      sourceSize: { w: canvas.width, h: canvas.height },
      pivot: origin,
      anchor: origin,
      events: listed(events.filter((event) => event.frame === i).map(({ name, value }) => ({ name, value }))),
      ...shapesOf(project, plan, frame),
    }
    return [[frame.name, description]]
  })
}

function describeSequence({ project, cells, pages }: Sheet, sequence: Sequence): object {
  const frames = sequence.frames.map(({ name }) => name)
  const pageOf = (frame: string): number =>
    pages.findIndex(({ places }) => places.has((cells.get(frame) as Cell).bitmap))
  return {
    fps: sequence.fps,
    loop: sequence.loop,
    frames,
    pages: pages.length > 1 ? frames.map(pageOf) : undefined,
    events: listed(eventsOf(project, sequence)),
  }
}

function describePage(sheet: Sheet, index: number): object {
  const [{ sequences }, page] = [sheet.plan, sheet.pages[index]]
  const frames = new Map(sequences.flatMap((sequence) => describeFrames(sheet, sequence, page)))
  // Pixi looks an animation's frames up on its own page only.
  const whole = sequences.filter((sequence) => sequence.frames.every((frame) => frames.has(frame.name)))
  return {
    frames: Object.fromEntries(frames),
    animations: Object.fromEntries(
      whole.map((sequence) => [sequence.name, sequence.frames.map((frame) => frame.name)]),
    ),
    meta: {
      app: 'Sinew',
      image: `${sheet.names[index]}.png`,
      format: 'RGBA8888',
      size: { w: page.width, h: page.height },
      scale: '1',
      animations: Object.fromEntries(sequences.map((sequence) => [sequence.name, describeSequence(sheet, sequence)])),
      related_multi_packs: listed(index === 0 ? sheet.names.slice(1).map((other) => `${other}.json`) : []),
    },
  }
}

export function* writeSheet(input: ExportInput): Generator<ExportEvent> {
  const { project, settings } = input
  const plan = yield* planExport(input)
  const cells = yield* paintCells(input, plan)
  const pages = layOut(
    plan,
    cells.map(({ bitmap }) => bitmap),
    settings,
  )
  const stem = fileStem(input.name)
  const names = pages.map((_, i) => (i > 0 ? `${stem}-${i + 1}` : stem))
  const sheet = { project, plan, pages, names, cells: new Map(cells.map((cell) => [cell.name, cell])) }
  for (const message of pageWarnings(pages, settings)) yield { type: 'warning', message }
  for (const [i, page] of pages.entries()) {
    const bitmap = drawClearPage(page)
    yield { type: 'page', bitmap }
    yield { type: 'file', name: `${names[i]}.png`, bytes: encodePng(bitmap) }
    yield textFile(`${names[i]}.json`, `${JSON.stringify(describePage(sheet, i), null, 2)}\n`)
    yield { type: 'progress', fraction: PAINTING_SHARE + ((i + 1) / pages.length) * (1 - PAINTING_SHARE) }
  }
}
