import { ByteReader, hasText, viewOf } from '../bytes'

/** The XYZ of sRGB's primaries under D50, which is how a profile gives them. */
const SRGB_PRIMARIES = {
  rXYZ: [0.436, 0.222, 0.014],
  gXYZ: [0.385, 0.717, 0.097],
  bXYZ: [0.143, 0.061, 0.714],
}
const TOLERANCE = 0.02
const HEADER_BYTES = 128

function readTags(profile: Uint8Array): Map<string, Uint8Array> {
  const reader = new ByteReader(profile.subarray(HEADER_BYTES))
  const tags = new Map<string, Uint8Array>()
  for (let count = reader.uint32(); count > 0; count--) {
    const name = reader.code()
    const offset = reader.uint32()
    tags.set(name, profile.subarray(offset, offset + reader.uint32()))
  }
  return tags
}

/** Whether a tone curve is a gamma of 1, as in Krita's profiles for deep colour. */
function isLinear(curve: Uint8Array): boolean {
  const view = viewOf(curve)
  if (hasText(curve, 0, 'para')) return view.getInt32(12) === 65536
  return view.getUint32(8) === 0 || (view.getUint32(8) === 1 && view.getUint16(12) === 256)
}

/** Whether an RGB colour profile is near enough to sRGB to be ignored. One that cannot be read is taken to be. */
export function isLikeSrgb(profile: Uint8Array): boolean {
  try {
    const tags = readTags(profile)
    const curve = tags.get('gTRC')
    if (curve && isLinear(curve)) return false
    return Object.entries(SRGB_PRIMARIES).every(([name, expected]) => {
      const tag = tags.get(name)
      return !tag || expected.every((value, i) => Math.abs(viewOf(tag).getInt32(8 + i * 4) / 65536 - value) < TOLERANCE)
    })
  } catch {
    return true
  }
}
