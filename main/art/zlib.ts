import { deflateSync, inflateSync } from 'node:zlib'
import { useInflater } from '../../shared/image/decode/inflate'
import { useDeflater } from '../../shared/image/deflate'

/** Node refuses a stream with surplus data or a wrong checksum. Some programs write those, so they are left to the decoder. */
function inflateNatively(packed: Uint8Array, size: number): Uint8Array | null {
  try {
    // One chunk with room to spare is returned as it is, with no copy.
    const { buffer, byteOffset, length } = inflateSync(packed, { chunkSize: size + 64, maxOutputLength: size })
    return new Uint8Array(buffer, byteOffset, length)
  } catch {
    return null
  }
}

/** Has the image code use Node's zlib on this thread. */
export function lendZlib(): void {
  useInflater(inflateNatively)
  useDeflater((bytes, level) => deflateSync(bytes, { level, chunkSize: Math.min(bytes.length + 64, 1 << 20) }))
}
