import jpeg from 'jpeg-js'
import { LIMITS } from '../../../model/limits'
import type { Bitmap } from '../../bitmap'
import { readMarkers } from './markers'
import { orient, readOrientation } from './orientation'

/** What jpeg-js needs for four channels at full resolution. */
const BYTES_PER_PIXEL = 32

/** Colour profiles are not applied, so CMYK is approximate. */
export function decodeJpeg(bytes: Uint8Array): Bitmap {
  const { exif, storesRgb } = readMarkers(bytes)
  const { width, height, data } = jpeg.decode(bytes, {
    useTArray: true,
    colorTransform: storesRgb ? false : undefined,
    maxMemoryUsageInMB: (LIMITS.imagePixels * BYTES_PER_PIXEL) / 1024 ** 2,
  })
  return orient({ width, height, data }, exif ? readOrientation(exif) : 1)
}
