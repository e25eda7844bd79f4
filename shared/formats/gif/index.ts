import { progressOver } from '../animated-image'
import type { ExportEvent, ExportInput } from '../format'
import { framePainter, planExport } from '../frames'
import { Histogram } from './colours'
import { GifFile } from './file'
import { Palette } from './palette'
import { gifShowings, MAX_FPS } from './timing'

/** The share of see-through paint that is worth a warning. */
const NOTABLY_TRANSLUCENT = 0.02

const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ')

/** Each sequence is painted twice, for its colours and then for its pixels, so that its frames need not be kept. */
export function* writeGifs(input: ExportInput): Generator<ExportEvent> {
  const plan = yield* planExport(input, MAX_FPS)
  const { width, height, background } = plan.canvas
  const paint = framePainter(input, plan)
  const showings = plan.sequences.map(gifShowings)
  const advance = progressOver(showings.flat().length * 2)
  const translucent: string[] = []
  for (const [i, sequence] of plan.sequences.entries()) {
    const histogram = new Histogram()
    for (const { frame } of showings[i]) {
      histogram.add(paint(frame))
      yield advance()
    }
    if (histogram.translucentShare > NOTABLY_TRANSLUCENT) translucent.push(sequence.name)
    const name = `${sequence.fileName}.gif`
    const palette = new Palette(histogram, background)
    const file = new GifFile({ name, width, height, loop: sequence.loop, palette, isTransparent: histogram.hasClear })
    for (const { frame, start, end } of showings[i]) {
      file.add(palette.indicesOf(paint(frame)), frame.moment ? end - start : 0)
      yield advance()
    }
    yield { type: 'file', name, bytes: file.finish() }
  }
  const thinned = plan.sequences.filter((sequence) => sequence.isThinned).map((sequence) => sequence.name)
  if (thinned.length > 0) {
    yield {
      type: 'warning',
      message: `Browsers play a GIF at up to ${MAX_FPS} frames a second, so frames were dropped from ${quoted(thinned)}. An animated PNG keeps them all.`,
    }
  }
  if (translucent.length > 0) {
    yield {
      type: 'warning',
      message: `A GIF cannot be partly transparent, so see-through paint in ${quoted(translucent)} became solid or clear. A background colour or an animated PNG keeps it.`,
    }
  }
}
