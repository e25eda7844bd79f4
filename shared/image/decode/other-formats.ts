import { InputError } from '../../errors'

const FLAT = 'save it as PNG'
const LAYERED = 'export it as PSD to keep its layers, or as PNG'
const OPEN_LAYERED = 'export it as OpenRaster (.ora) or PSD to keep its layers, or as PNG'

/** How a file starts, one byte a character; what to call it; and what to do. */
const OTHERS: readonly (readonly [RegExp, string, string])[] = [
  [/^GIF8[79]a/, 'GIF', FLAT],
  [/^(II[*+]\0|MM\0[*+])/, 'TIFF', LAYERED],
  [/^BM.{4}\0{4}/s, 'BMP', FLAT],
  [/^gimp xcf/, 'GIMP (.xcf)', OPEN_LAYERED],
  [/^.{4}ftypavi[fs]/s, 'AVIF', FLAT],
  [/^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s, 'HEIC', FLAT],
  [/^(\xff\n|\0{3}\fJXL )/, 'JPEG XL', FLAT],
  [/^\0{3}\fjP {2}/, 'JPEG 2000', FLAT],
  [/^.{4}\xe0\xa5/s, 'Aseprite', 'export it as PNG'],
  [/^CSFCHUNK/, 'Clip Studio (.clip)', LAYERED],
  [/^\0\xffKA/, 'Affinity', LAYERED],
  [/^PDN3/, 'Paint.NET', FLAT],
  [/^%PDF/, 'PDF and Illustrator', LAYERED],
  [/^v\/1/, 'OpenEXR', FLAT],
  [/^DDS /, 'DDS', FLAT],
  [/^qoif/, 'QOI', FLAT],
  [/^(\xef\xbb\xbf)?\s*(<[?!].*)?<svg\b/s, 'SVG', 'export it as PNG'],
]

const refusal = (format: string, advice: string): InputError =>
  new InputError(`${format} files cannot be read: ${advice}`)
const unknown = (): InputError => new InputError('this is not a PNG, JPEG, WebP, Photoshop or OpenRaster file')

/** The error for a file in none of the formats that Sinew reads. */
export function foreignFile(bytes: Uint8Array): InputError {
  const start = String.fromCharCode(...bytes.subarray(0, 1024))
  const match = OTHERS.find(([pattern]) => pattern.test(start))
  return match ? refusal(match[1], match[2]) : unknown()
}

/** The error for a ZIP archive that is not OpenRaster, from the names in it. */
export function foreignArchive(names: readonly string[]): InputError {
  if (names.includes('maindoc.xml')) return refusal('Krita (.kra)', OPEN_LAYERED)
  return names.includes('Document.archive') ? refusal('Procreate', LAYERED) : unknown()
}
