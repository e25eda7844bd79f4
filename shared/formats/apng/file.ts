import { concat } from '../../image/decode/bytes'
import { markedEnd, pngChunk, pngStart } from '../../image/encode-png'
import { FileParts } from '../animated-image'
import { delayFraction } from './delay'
import type { Patch } from './patch'

const DISPOSE_NONE = 0
const PLAY_FOREVER = 0

const uint16s = (...values: number[]): Uint8Array => Uint8Array.from(values.flatMap((value) => [value >> 8, value]))
const uint32s = (...values: number[]): Uint8Array =>
  uint16s(...values.flatMap((value) => [value >>> 16, value & 0xffff]))

export class ApngFile {
  private readonly parts: FileParts
  private frames = 0
  private sequence = 0

  constructor(name: string) {
    this.parts = new FileParts(name)
  }

  /** The first frame must fill the canvas. It is also what a viewer shows that cannot animate. */
  add({ rect: [left, top, width, height], isOver, packed }: Patch, seconds: number): void {
    const place = uint32s(this.sequence++, width, height, left, top)
    const drawing = Uint8Array.of(DISPOSE_NONE, isOver ? 1 : 0)
    this.parts.add(pngChunk('fcTL', place, uint16s(...delayFraction(seconds)), drawing))
    this.parts.add(this.frames++ === 0 ? pngChunk('IDAT', packed) : pngChunk('fdAT', uint32s(this.sequence++), packed))
  }

  finish(width: number, height: number, loop: boolean): Uint8Array {
    this.parts.add(markedEnd())
    return this.parts.join(
      concat([pngStart(width, height), pngChunk('acTL', uint32s(this.frames, loop ? PLAY_FOREVER : 1))]),
    )
  }
}
