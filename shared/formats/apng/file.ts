import { concat } from '../../image/decode/bytes'
import { markedEnd, pngChunk } from '../../image/encode-png'
import { FileParts } from '../clip-file'
import { delayFraction } from './delay'
import type { Patch } from './patch'

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a)
/** 8-bit RGBA, deflated, filtered by row, not interlaced. */
const PIXEL_FORMAT = Uint8Array.of(8, 6, 0, 0, 0)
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
    const header = pngChunk('IHDR', uint32s(width, height), PIXEL_FORMAT)
    this.parts.add(markedEnd())
    return this.parts.join(concat([SIGNATURE, header, pngChunk('acTL', uint32s(this.frames, loop ? PLAY_FOREVER : 1))]))
  }
}
