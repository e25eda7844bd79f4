import type { Bitmap } from '../../image/bitmap'
import { encodePng } from '../../image/encode-png'
import { progressOver, showingsOf } from '../animated-image'
import type { ExportEvent, ExportInput } from '../format'
import { framePainter, planExport, type Frame, type Sequence } from '../frames'
import { isExactDelay } from './delay'
import { ApngFile } from './file'
import { patchBetween, replacing } from './patch'

function* encodeSequence(
  name: string,
  sequence: Sequence,
  paint: (frame: Frame) => Bitmap,
  advance: () => ExportEvent,
): Generator<ExportEvent, Uint8Array> {
  const [first, ...rest] = showingsOf(sequence)
  let shown = paint(first.frame)
  yield advance()
  if (!first.frame.moment) return encodePng(shown)
  const file = new ApngFile(name)
  let held = { patch: replacing(shown, [0, 0, shown.width, shown.height]), start: first.start, end: first.end }
  for (const { frame, start, end } of rest) {
    const bitmap = paint(frame)
    const patch = patchBetween(shown, bitmap)
    if (!patch && isExactDelay(end - held.start)) {
      held.end = end
    } else {
      file.add(held.patch, held.end - held.start)
      held = { patch: patch ?? replacing(bitmap, [0, 0, 1, 1]), start, end }
    }
    shown = bitmap
    yield advance()
  }
  file.add(held.patch, held.end - held.start)
  return file.finish(shown.width, shown.height, sequence.loop)
}

export function* writeApngs(input: ExportInput): Generator<ExportEvent> {
  const plan = yield* planExport(input)
  const paint = framePainter(input, plan)
  const advance = progressOver(plan.frames.length)
  for (const sequence of plan.sequences) {
    const name = `${sequence.fileName}.png`
    yield { type: 'file', name, bytes: yield* encodeSequence(name, sequence, paint, advance) }
  }
}
