import { inflateSync } from 'node:zlib'

/** Node refuses a stream with surplus data or a wrong checksum. Some programs write those, so they are left to the decoder. */
export function inflateNatively(packed: Uint8Array, size: number): Uint8Array | null {
  try {
    // One chunk with room to spare is returned as it is, with no copy.
    const { buffer, byteOffset, length } = inflateSync(packed, { chunkSize: size + 64, maxOutputLength: size })
    return new Uint8Array(buffer, byteOffset, length)
  } catch {
    return null
  }
}
