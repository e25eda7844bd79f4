import { InputError } from '../../errors'
import { LIMITS } from '../../model/limits'
import { hasText } from './bytes'
import { foreignFile } from './other-formats'
import type { DecodedArt } from './types'

interface Format {
  /** As messages name it. */
  readonly name: string
  /** Of its files' names, in lower case and without the dot. */
  readonly extensions: readonly string[]
  readonly isLayered: boolean
  /** The file's first bytes, with `?` for any byte. */
  readonly signature: string
  decode(bytes: Uint8Array): Promise<DecodedArt>
}

const FORMATS: readonly Format[] = [
  {
    name: 'PNG',
    extensions: ['png'],
    isLayered: false,
    signature: '\x89PNG\r\n\x1a\n',
    decode: async (bytes) => ({ kind: 'flat', bitmap: (await import('./png')).decodePng(bytes) }),
  },
  {
    name: 'JPEG',
    extensions: ['jpg', 'jpeg'],
    isLayered: false,
    signature: '\xff\xd8\xff',
    decode: async (bytes) => ({ kind: 'flat', bitmap: (await import('./jpeg')).decodeJpeg(bytes) }),
  },
  {
    name: 'WebP',
    extensions: ['webp'],
    isLayered: false,
    signature: 'RIFF????WEBP',
    decode: async (bytes) => ({ kind: 'flat', bitmap: (await import('./webp')).decodeWebp(bytes) }),
  },
  {
    name: 'Photoshop file',
    extensions: ['psd', 'psb'],
    isLayered: true,
    signature: '8BPS',
    decode: async (bytes) => (await import('./psd')).decodePsd(bytes),
  },
  {
    name: 'OpenRaster file',
    extensions: ['ora'],
    isLayered: true,
    signature: 'PK\x03\x04',
    decode: async (bytes) => (await import('./ora')).decodeOra(bytes),
  },
]

export const ART_EXTENSIONS: string[] = FORMATS.flatMap(({ extensions }) => extensions)
export const LAYERED_EXTENSIONS: string[] = FORMATS.flatMap(({ extensions, isLayered }) =>
  isLayered ? extensions : [],
)

const endsIn = (path: string, extensions: readonly string[]): boolean =>
  extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`))

export const hasArtExtension = (path: string): boolean => endsIn(path, ART_EXTENSIONS)
export const hasLayeredExtension = (path: string): boolean => endsIn(path, LAYERED_EXTENSIONS)

/** A file that ends inside the signature counts, so that it is reported as cut short. */
function startsAs(bytes: Uint8Array, { signature }: Format): boolean {
  return bytes
    .subarray(0, signature.length)
    .every((byte, i) => signature[i] === '?' || signature.charCodeAt(i) === byte)
}

/** Whether a file's first 64 bytes are those of art. Any ZIP archive starts as OpenRaster does, which then names itself. */
export function startsAsArt(start: Uint8Array): boolean {
  const format = FORMATS.find((each) => start.length >= each.signature.length && startsAs(start, each))
  return format !== undefined && (!hasText(start, 0, 'PK') || hasText(start, 30, 'mimetype'))
}

/**
 * Decodes a whole art file, whatever its name. Any failure is an InputError whose message reads on from
 * "<file name>: ". A file that is still being written always fails.
 */
export async function decodeArt(bytes: Uint8Array): Promise<DecodedArt> {
  if (bytes.length === 0) throw new InputError('the file is empty')
  if (bytes.length > LIMITS.artFileBytes) {
    throw new InputError(`the file is too large: the limit is ${LIMITS.artFileBytes / 1024 ** 3} GB`)
  }
  const format = FORMATS.find((each) => startsAs(bytes, each))
  if (!format) throw foreignFile(bytes)
  try {
    // A plain view, as a Node Buffer's slice() and subarray() differ in meaning and speed.
    return await format.decode(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length))
  } catch (cause) {
    if (cause instanceof InputError) throw cause
    throw new InputError(`the ${format.name} is cut short or damaged`, { cause })
  }
}
