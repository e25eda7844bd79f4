import { InputError } from '../../errors'
import { LIMITS } from '../../model/limits'
import { hasText } from './bytes'
import type { DecodedArt } from './types'

interface Format {
  /** As messages name it. */
  readonly name: string
  /** The file's first bytes. */
  readonly signature: string
  decode(bytes: Uint8Array): Promise<DecodedArt>
}

const FORMATS: readonly Format[] = [
  {
    name: 'PNG',
    signature: '\x89PNG\r\n\x1a\n',
    decode: async (bytes) => ({ kind: 'flat', bitmap: (await import('./png')).decodePng(bytes) }),
  },
]

/**
 * Decodes a whole art file, whatever its name. Any failure is an InputError whose message reads on from
 * "<file name>: ". A file that is still being written always fails.
 */
export async function decodeArt(bytes: Uint8Array): Promise<DecodedArt> {
  if (bytes.length === 0) throw new InputError('the file is empty')
  if (bytes.length > LIMITS.artFileBytes) {
    throw new InputError(`the file is too large: the limit is ${LIMITS.artFileBytes / 1024 ** 3} GB`)
  }
  const format = FORMATS.find(({ signature }) => hasText(bytes, 0, signature.slice(0, bytes.length)))
  if (!format) throw new InputError('this is not a PNG, JPEG, WebP, Photoshop or OpenRaster file')
  try {
    // A plain view, as a Node Buffer's slice() and subarray() differ in meaning and speed.
    return await format.decode(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length))
  } catch (cause) {
    if (cause instanceof InputError) throw cause
    throw new InputError(`the ${format.name} is cut short or damaged`, { cause })
  }
}
