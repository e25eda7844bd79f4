import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../../../shared/errors'
import { decodeArt } from '../../../../shared/image/decode'
import { oraArchive, oraFile, pngFile, psdFile, solid } from '../../../support/art-files'
import { corpus, hasCorpus } from '../../../support/corpus'
import { ramp, RED, sample, square } from './support'

const spec = { width: 27, height: 19, layers: [square('a'), { name: 'g', children: [square('b')] }] }
const FILES = Object.entries({
  png: pngFile(ramp(true)),
  psd: psdFile(spec),
  psb: psdFile(spec, { psb: true }),
  ora: oraFile(spec),
  ...Object.fromEntries(
    ['baseline.jpg', 'progressive.jpg', 'lossy.webp', 'lossy-alpha.webp', 'lossless.webp'].map((name) => [
      name,
      sample(name),
    ]),
  ),
})

async function isRefused(bytes: Uint8Array): Promise<boolean> {
  try {
    await decodeArt(bytes)
    return false
  } catch (error) {
    if (error instanceof InputError) return true
    throw error
  }
}

/** Of about `count` offsets before `end`, the last among them, those at which a spoilt copy still decodes. */
async function accepted(end: number, count: number, spoil: (offset: number) => Uint8Array): Promise<number[]> {
  const offsets: number[] = []
  for (let offset = end - 1; offset >= 0; offset -= 1 + Math.floor(end / count)) {
    if (!(await isRefused(spoil(offset)))) offsets.push(offset)
  }
  return offsets
}

const cut = (file: Uint8Array, count: number) => accepted(file.length, count, (offset) => file.subarray(0, offset))

/** The file has its full length, but zeros from the offset on. `spare` bytes at the end are not tried. */
const unwritten = (file: Uint8Array, count: number, spare = 0) =>
  accepted(file.findLastIndex((byte) => byte !== 0) + 1 - spare, count, (offset) =>
    new Uint8Array(file).fill(0, offset),
  )

describe.each(FILES)('a half-written %s', (name, file) => {
  test('is refused when cut at any byte', async () => {
    expect(await cut(file, Infinity)).toEqual([])
  })

  test('is refused when the rest is still zeros', async () => {
    // The last bytes of these formats are pixel data that nothing checks.
    const spare = name.endsWith('webp') ? 8 : name.startsWith('ps') ? 1 : 0
    // Zeros are valid lossy data, and now and then they make a picture of just the right length.
    const chance = name.startsWith('lossy') ? 0.03 : 0
    expect((await unwritten(file, Infinity, spare)).length).toBeLessThanOrEqual(file.length * chance)
  })
})

describe.skipIf(!hasCorpus)('a half-written file from a paint program', () => {
  test.each([
    'psd/group.psd',
    'psd/2layers.psb',
    'psd/0layers.psd',
    'psd/transparentbg-gimp.psd',
    'skelform/skellington.psd',
  ])('%s is refused', async (name) => {
    const file = readFileSync(corpus(name))
    expect(await cut(file, 60)).toEqual([])
    expect(await unwritten(file, 60, 1)).toEqual([])
  })

  test('a PSD with a raw composite is refused while its 16-bit layers are unwritten', async () => {
    const file = readFileSync(corpus('psd/16bit5x5.psd'))
    expect(await cut(file, 60)).toEqual([])
    const layersEnd = file.indexOf('8BIM', file.lastIndexOf('8BIMfxrp') + 4)
    expect(await unwritten(file, 300, file.length - layersEnd + 4)).toEqual([])
  })
})

test('a changed byte is noticed wherever a checksum covers it', async () => {
  const flipped = (file: Uint8Array, at: number) => file.map((byte, i) => (i === at ? byte ^ 16 : byte))
  const png = pngFile(ramp(true))
  expect(await accepted(png.length, Infinity, (at) => flipped(png, at))).toEqual([])
  const ora = oraFile(spec)
  expect(await isRefused(flipped(ora, Buffer.from(ora).indexOf('stack.xml') + 60))).toBe(true)
})

describe('limits', () => {
  function pngOfSize(width: number, height: number): Buffer {
    const file = Buffer.from(pngFile(solid(1, 1, RED)))
    file.writeUInt32BE(width, 16)
    file.writeUInt32BE(height, 20)
    file.writeUInt32BE(crc32(file.subarray(12, 29)), 29)
    return file
  }
  function edited(file: Uint8Array, edit: (copy: Buffer) => void): Buffer {
    const copy = Buffer.from(file)
    edit(copy)
    return copy
  }
  const ora = (stack: string, png: Uint8Array) =>
    oraArchive(`<image w="1" h="1"><stack>${stack}</stack></image>`, { png })
  const dot = pngOfSize(1, 1)

  test.each<[string, Uint8Array, RegExp]>([
    ['a huge PNG', pngOfSize(20_000, 1), /20000×1 px is too large/],
    [
      'a huge JPEG',
      edited(sample('baseline.jpg'), (file) => file.writeUInt16BE(60_000, file.indexOf('ffc0', 0, 'hex') + 5)),
      /27×60000/,
    ],
    ['a huge WebP', edited(sample('lossless.webp'), (file) => file.writeUInt32LE(0x0fffffff, 21)), /16384×16384/],
    ['a huge PSD', edited(psdFile(spec), (file) => file.writeUInt32BE(29_000, 18)), /29000×19/],
    ['too many pixels in all', ora('<layer src="png"/>'.repeat(5), pngOfSize(8192, 8192)), /megapixels in all/],
    ['too many layers', ora('<layer src="png"/>'.repeat(4001), dot), /too many layers/],
    ['groups too deep', ora('<stack>'.repeat(100) + '</stack>'.repeat(100), dot), /nested/],
    [
      'a merge too wide',
      ora('<stack name="[merge]"><layer src="png"/><layer src="png" x="99999"/></stack>', dot),
      /100000×1/,
    ],
  ])('%s is refused by size', async (_, file, message) => {
    await expect(decodeArt(file)).rejects.toThrow(message)
  })
})

const text = (start: string) => Buffer.from(start.padEnd(40, '\0'), 'latin1')

test.each<[string, Uint8Array, string]>([
  ['GIF', text('GIF89a'), 'PNG'],
  ['TIFF', text('II*\0'), 'PSD'],
  ['BMP', text('BM\x46'), 'PNG'],
  ['AVIF', text('\0\0\0\x1cftypavif'), 'PNG'],
  ['SVG', text('<?xml version="1.0"?>\n<svg '), 'PNG'],
  ['GIMP', text('gimp xcf v011'), 'OpenRaster'],
  ['Krita', zipSync({ mimetype: text('application/x-krita'), 'maindoc.xml': text('') }), 'OpenRaster'],
])('%s is named, with what to save as', async (name, file, advice) => {
  await expect(decodeArt(file)).rejects.toThrow(new RegExp(`^${name}.*cannot be read.*${advice}`))
})

test('anything else is told which formats are read', async () => {
  for (const file of [text('Dear diary'), zipSync({ 'notes.txt': text('') })]) {
    await expect(decodeArt(file)).rejects.toThrow('this is not a PNG, JPEG, WebP, Photoshop or OpenRaster file')
  }
})
