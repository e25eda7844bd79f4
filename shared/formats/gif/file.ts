// gifenc is not used here: it cannot place a frame anywhere but in the corner, and it quantises to 16 bits.
import { GifWriter } from 'omggif'
import { boundsWhere, cutInto, rectAround } from '../../image/changes'
import type { PixelRect } from '../../model/types'
import { FileParts } from '../animated-image'
import { CLEAR_INDEX, type Palette } from './palette'
import { MAX_DELAY } from './timing'

const DISPOSE_KEEP = 1
const DISPOSE_CLEAR = 2
const LOOP_FOREVER = 0
/** Room for the header with its colour table, or for a frame's. */
const HEADER_BYTES = 1024

export interface GifSetup {
  readonly name: string
  readonly width: number
  readonly height: number
  readonly loop: boolean
  readonly palette: Palette
  readonly isTransparent: boolean
}

/** A frame waits for the next, which decides how long it lasts and how much of it must be cleared away. */
export class GifFile {
  private readonly parts: FileParts
  private readonly buffer: Uint8Array
  private readonly writer: GifWriter
  private first: Uint8Array | null = null
  private held: { indices: Uint8Array; delay: number } | null = null
  /** What a reader shows before it draws the held frame. Null before the first. */
  private under: Uint8Array | null = null

  constructor(private readonly setup: GifSetup) {
    const { name, width, height, loop } = setup
    const { table } = setup.palette
    const size = 2 ** Math.ceil(Math.log2(Math.max(table.length, 2)))
    const palette = Array.from({ length: size }, (_, i) => table[i] ?? 0)
    this.parts = new FileParts(name)
    // At worst a pixel takes a code of 12 bits.
    this.buffer = new Uint8Array(width * height * 2 + HEADER_BYTES)
    this.writer = new GifWriter(this.buffer, width, height, { palette, loop: loop ? LOOP_FOREVER : undefined })
    this.parts.add(this.takeWritten())
  }

  /** The delay is in hundredths of a second. */
  add(indices: Uint8Array, delay: number): void {
    const { held } = this
    if (held && held.delay + delay <= MAX_DELAY && held.indices.every((index, i) => index === indices[i])) {
      held.delay += delay
      return
    }
    this.writeHeld(indices)
    this.first ??= indices
    this.held = { indices, delay }
  }

  finish(): Uint8Array {
    // Not every reader clears the canvas when a loop starts again.
    this.writeHeld(this.setup.loop ? this.first : null)
    this.writer.end()
    this.parts.add(this.takeWritten())
    return this.parts.join()
  }

  private takeWritten(): Uint8Array {
    const bytes = this.buffer.slice(0, this.writer.getOutputBufferPosition())
    this.writer.setOutputBufferPosition(0)
    return bytes
  }

  private writeHeld(next: Uint8Array | null): void {
    if (!this.held) return
    const { under } = this
    const { indices, delay } = this.held
    const { width, height, palette, isTransparent } = this.setup
    const changed: PixelRect | null = under
      ? boundsWhere(width, height, (i) => indices[i] !== under[i])
      : [0, 0, width, height]
    // Drawing cannot make a pixel transparent. Only clearing this frame's whole rectangle afterwards can.
    const vanishing =
      next && isTransparent
        ? boundsWhere(width, height, (i) => next[i] === CLEAR_INDEX && indices[i] !== CLEAR_INDEX)
        : null
    const rect = changed && vanishing ? rectAround(changed, vanishing) : (changed ?? vanishing ?? [0, 0, 1, 1])
    const cut = (frame: Uint8Array): Uint8Array => cutInto(new Uint8Array(rect[2] * rect[3]), frame, width, rect)
    const encode = (pixels: Uint8Array, usesClear: boolean): Uint8Array => {
      const disposal = vanishing ? DISPOSE_CLEAR : DISPOSE_KEEP
      // The library's types ask for an array, but it only reads by index.
      const list = pixels as unknown as number[]
      this.writer.addFrame(...rect, list, { delay, disposal, transparent: usesClear ? CLEAR_INDEX : undefined })
      return this.takeWritten()
    }

    const pixels = cut(indices)
    const whole = encode(pixels, isTransparent)
    const sparse = under && palette.hasClearIndex ? withoutUnchanged(pixels, cut(under)) : null
    const over = sparse && encode(sparse, true)
    this.parts.add(over && over.length < whole.length ? over : whole)
    this.under = vanishing ? withoutRect(indices, width, rect) : indices
  }
}

/** Null when that leaves out nothing. */
function withoutUnchanged(pixels: Uint8Array, under: Uint8Array): Uint8Array | null {
  const sparse = pixels.slice()
  let isSparser = false
  for (let i = 0; i < sparse.length; i++) {
    if (sparse[i] !== under[i] || sparse[i] === CLEAR_INDEX) continue
    sparse[i] = CLEAR_INDEX
    isSparser = true
  }
  return isSparser ? sparse : null
}

function withoutRect(frame: Uint8Array, frameWidth: number, [left, top, width, height]: PixelRect): Uint8Array {
  const cleared = frame.slice()
  for (let y = top; y < top + height; y++)
    cleared.fill(CLEAR_INDEX, y * frameWidth + left, y * frameWidth + left + width)
  return cleared
}
