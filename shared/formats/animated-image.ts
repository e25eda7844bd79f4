/** What the formats that put a whole animation in one file share. */
import { InputError } from '../errors'
import { concat } from '../image/decode/bytes'
import type { ExportEvent } from './format'
import type { Frame, Sequence } from './frames'

/** A file is put together in memory. */
const MAX_FILE_BYTES = 512 * 1024 ** 2
/** Seconds. */
const MAX_LAST_HOLD = 1

/** A frame, and when it is shown. */
export interface Showing {
  readonly frame: Frame
  readonly start: number
  readonly end: number
}

/**
 * In seconds. A loop ends with the animation, also when that is not a whole number of frames long. Any other sequence
 * holds its last pose for one frame.
 */
export function showingsOf({ frames, duration, fps, loop }: Sequence): Showing[] {
  const starts = frames.map(({ moment }) => moment?.time ?? 0)
  const end = loop ? duration : Math.max(starts[starts.length - 1] + Math.min(1 / fps, MAX_LAST_HOLD), duration)
  return frames.map((frame, i) => ({ frame, start: starts[i], end: starts[i + 1] ?? end }))
}

/** Each call of the result counts one of `steps` as done. */
export function progressOver(steps: number): () => ExportEvent {
  let done = 0
  return () => ({ type: 'progress', fraction: ++done / steps })
}

export class FileParts {
  private readonly parts: Uint8Array[] = []
  private size = 0

  constructor(private readonly name: string) {}

  add(part: Uint8Array): void {
    this.size += part.length
    if (this.size > MAX_FILE_BYTES) {
      const limit = `${MAX_FILE_BYTES / 1024 ** 2} MB`
      throw new InputError(`${this.name} would be larger than ${limit}; lower the scale or the frame rate`)
    }
    this.parts.push(part)
  }

  join(head: Uint8Array = new Uint8Array()): Uint8Array {
    return concat([head, ...this.parts])
  }
}
