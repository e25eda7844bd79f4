/** A cursor over big-endian bytes. Reading past the end throws, which is how a cut file is noticed. */
export class ByteReader {
  offset = 0
  private readonly view: DataView

  constructor(readonly bytes: Uint8Array) {
    this.view = viewOf(bytes)
  }

  get remaining(): number {
    return this.bytes.length - this.offset
  }

  uint8(): number {
    return this.view.getUint8(this.skip(1))
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2))
  }

  int16(): number {
    return this.view.getInt16(this.skip(2))
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4))
  }

  int32(): number {
    return this.view.getInt32(this.skip(4))
  }

  uint64(): number {
    return this.uint32() * 2 ** 32 + this.uint32()
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8))
  }

  /** A four-letter code. */
  code(): string {
    return String.fromCharCode(...this.take(4))
  }

  /** The next `length` bytes, not copied. */
  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.offset)
  }

  /** A reader over the next `length` bytes alone. */
  section(length: number): ByteReader {
    return new ByteReader(this.take(length))
  }

  /** Moves on by `length` bytes, and returns the offset before the move. */
  skip(length: number): number {
    if (length < 0 || length > this.remaining) throw new RangeError('The data ends early')
    this.offset += length
    return this.offset - length
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

/** Whether the bytes at `offset` spell `text`, one byte a character. */
export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[offset + i] !== text.charCodeAt(i)) return false
  return true
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0]
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}
