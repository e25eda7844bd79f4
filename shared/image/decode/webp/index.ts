import { InputError } from '../../../errors'
import { checkSize, type Bitmap } from '../../bitmap'
import { ByteReader, hasText, viewOf } from '../bytes'
import { decodePicture } from './codec'

const HEADER_BYTES = 12
/** The most that an encoder adds to flush its last bits. */
const FLUSH_BYTES = 4

/** The chunks by name. Their lengths must add up to the file's, so a file that is still being written throws. */
function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const reader = new ByteReader(bytes).section(viewOf(bytes).getUint32(4, true) + 8)
  reader.skip(HEADER_BYTES)
  const chunks = new Map<string, Uint8Array>()
  while (reader.remaining > 0) {
    const name = reader.code()
    if (!/^[ -~]{4}$/.test(name) || (name.startsWith('VP8') && chunks.has(name))) throw new Error('Invalid chunk')
    const length = viewOf(reader.take(4)).getUint32(0, true)
    chunks.set(name, reader.take(length))
    if (length % 2 === 1 && reader.remaining > 0) reader.skip(1)
  }
  return chunks
}

/** Checks the size of the picture, and returns the chunk that holds it. */
function findPicture(chunks: Map<string, Uint8Array>): Uint8Array {
  if (chunks.has('ANIM')) throw new InputError('animated WebP files cannot be read: save each frame as a PNG')
  const lossy = chunks.get('VP8 ')
  const lossless = chunks.get('VP8L')
  if (lossy && !lossless && hasText(lossy, 3, '\x9d\x01\x2a')) {
    checkSize(viewOf(lossy).getUint16(6, true) & 0x3fff, viewOf(lossy).getUint16(8, true) & 0x3fff)
    return lossy
  }
  if (!lossless || lossy) throw new Error('No picture')
  const bits = viewOf(lossless).getUint32(1, true)
  checkSize((bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1)
  return lossless
}

/**
 * WebP has no checksum and no closing mark, and a flat picture may rightly end in zeros. But a whole picture ends where
 * its data does, and one that has run into zeros not yet written over seldom does.
 */
export function decodeWebp(bytes: Uint8Array): Bitmap {
  const picture = findPicture(readChunks(bytes))
  const { bitmap, unread } = decodePicture(bytes.subarray(0, viewOf(bytes).getUint32(4, true) + 8))
  const endsInZeros = picture.subarray(-FLUSH_BYTES).every((byte) => byte === 0)
  if (unread < 0 || (unread > FLUSH_BYTES && endsInZeros)) throw new Error('The picture is unfinished')
  return bitmap
}
