import { encodePng } from '../../image/encode-png'
import type { ExportEvent, ExportInput } from '../format'
import { framePainter, planExport } from '../frames'

export function* writeFrames(input: ExportInput): Generator<ExportEvent> {
  const plan = yield* planExport(input)
  const paint = framePainter(input, plan)
  for (const [i, frame] of plan.frames.entries()) {
    yield { type: 'file', name: `${frame.name}.png`, bytes: encodePng(paint(frame)) }
    yield { type: 'progress', fraction: (i + 1) / plan.frames.length }
  }
}
