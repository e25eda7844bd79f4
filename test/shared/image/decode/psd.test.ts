import type { BlendMode, Layer } from 'ag-psd'
import { expect, test } from 'vitest'
import { isLikeSrgb } from '../../../../shared/image/decode/psd/profile'
import { psdFile, solid, type LayerSpec } from '../../../support/art-files'
import { drawn, largestDifference, layered, pixel, ramp, RED, sample, square, WHITE } from './support'

const read = (...layers: LayerSpec[]) => layered(psdFile({ width: 40, height: 30, layers }))
const alphas = async (spec: LayerSpec) => [...(await read(spec)).layers[0].bitmap.data.filter((_, i) => i % 4 === 3)]
const strip = { name: 'strip', left: 10, bitmap: solid(4, 1, RED) }
const mask = { left: 11, bitmap: drawn(2, 1, (x) => [x * 102, 0, 0, 255]), outside: 255 }

test.each(['raw.psd', 'zip16.psd'])('%s gives the ramp', async (name) => {
  expect((await layered(sample(name))).layers.map(({ bitmap }) => bitmap)).toEqual([ramp(true)])
})

test.each([false, true])('long and short runs unpack exactly (PSB: %s)', async (psb) => {
  const bitmap = drawn(300, 3, (x, y) => [x % 256, x >> 2, x < 200 ? y : 7, 255 - (x >> 5)])
  const art = await layered(psdFile({ width: 300, height: 3, layers: [{ name: 'a', bitmap }] }, { psb }))
  expect(art.layers[0].bitmap).toEqual(bitmap)
})

test('a mask applies where it lies, on a layer or on its group, unless it is off', async () => {
  expect(await alphas({ ...strip, mask })).toEqual([255, 0, 102, 255])
  expect(await alphas({ name: 'g', mask, children: [strip] })).toEqual([255, 0, 102, 255])
  expect(await alphas({ ...strip, mask: { ...mask, disabled: true } })).toEqual([255, 255, 255, 255])
})

test('a layer is trimmed to what its mask leaves', async () => {
  const { layers } = await read({ ...strip, mask: { ...mask, outside: 0 } })
  expect(layers).toMatchObject([{ left: 12, bitmap: solid(1, 1, [255, 0, 0, 102]) }])
})

test("a mask's density weakens it", async () => {
  const faint = { left: 11, top: 0, imageData: mask.bitmap, defaultColor: 255, userMaskDensity: 0.2 }
  expect(await alphas({ ...strip, psd: { mask: faint } })).toEqual([255, 204, 224, 255])
})

test('a layer clips to the nearest unclipped layer alone', async () => {
  const { layers } = await read(square('a'), square('b'), { name: 'c', bitmap: solid(2, 2, WHITE), clipping: true })
  expect(layers.map(({ bitmap }) => pixel(bitmap, 0, 0))).toEqual([RED, WHITE])
})

// Worked out by hand for (0.2, 0.4, 0.8) under (0.6, 0.2, 1), whose lumas are 0.384 and 0.408.
test.each<[BlendMode, number[]]>([
  ['screen', [0.68, 0.52, 1]],
  ['linear dodge', [0.8, 0.6, 1]],
  ['linear burn', [0, 0, 0.8]],
  ['darken', [0.2, 0.2, 0.8]],
  ['lighten', [0.6, 0.4, 1]],
  ['color dodge', [0.5, 0.5, 1]],
  ['color burn', [0, 0, 0.8]],
  ['overlay', [0.24, 0.16, 1]],
  ['hard light', [0.36, 0.16, 1]],
  ['soft light', [0.249, 0.256, 0.894]],
  ['vivid light', [0.25, 0, 1]],
  ['linear light', [0.4, 0, 1]],
  ['pin light', [0.2, 0.4, 1]],
  ['hard mix', [0, 0, 1]],
  ['difference', [0.4, 0.2, 0.2]],
  ['exclusion', [0.56, 0.44, 0.2]],
  ['subtract', [0, 0.2, 0]],
  ['divide', [0.333, 1, 0.8]],
  ['darker color', [0.2, 0.4, 0.8]],
  ['lighter color', [0.6, 0.2, 1]],
  ['hue', [0.528, 0.228, 0.828]],
  ['saturation', [0.139, 0.405, 0.939]],
  ['color', [0.576, 0.176, 0.976]],
  ['luminosity', [0.224, 0.424, 0.824]],
])('a clipped %s layer follows its formula', async (blend, color) => {
  const art = await read(
    { name: 'base', bitmap: solid(1, 1, [51, 102, 204, 255]) },
    { name: 'over', bitmap: solid(1, 1, [153, 51, 255, 255]), clipping: true, blend },
  )
  const expected = [...color, 1].map((value) => value * 255)
  expect(largestDifference(art.layers[0].bitmap.data, expected)).toBeLessThan(1)
  expect(art.warnings).toEqual([])
})

const knots = [0, 5, 9].map((n) => ({ linked: false, points: [n, n % 2, n, n % 2, n, n % 2] }))
const open = [0, 0, 255, 255]
const blendIf = { compositeGrayBlendSource: [9, 40, 255, 255], compositeGraphBlendDestinationRange: open, ranges: [] }

test.each<[string, Layer]>([
  ['Drop Shadow', { effects: { dropShadow: [{ enabled: true }] } }],
  ['vector mask', { vectorMask: { paths: [{ open: false, knots, fillRule: 'non-zero' }] } }],
  ['Feather', { mask: { left: 0, top: 0, imageData: solid(2, 2, WHITE), userMaskFeather: 3 } }],
  ['Blend If', { blendingRanges: blendIf }],
  ['Knockout', { knockout: true }],
  ['adjustment', { adjustment: { type: 'invert' } }],
])('%s is named in a warning', async (words, psd) => {
  const { warnings } = await read({ name: 'g', children: [square('a', { psd })] })
  expect(warnings).toEqual([{ layer: 'g/a', reason: expect.stringContaining(words) }])
})

test('what is switched off or ignored needs no warning', async () => {
  const { warnings } = await read(
    square('a', { psd: { effects: { dropShadow: [{ enabled: false }] } } }),
    { name: 'b', hidden: true, psd: { adjustment: { type: 'invert' } } },
    square('c [ignore]', { blend: 'overlay' }),
  )
  expect(warnings).toEqual([])
})

test('a Lab document is refused with advice', async () => {
  const file = psdFile({ width: 2, height: 2, layers: [square('a')] })
  file[25] = 9
  await expect(layered(file)).rejects.toThrow(/Lab.*RGB/)
})

test('a colour profile is told from sRGB by its primaries', () => {
  const withRed = (xyz: number[]) => {
    const profile = Buffer.alloc(164)
    profile.write('rXYZ', 132)
    for (const [at, value] of Object.entries({ 128: 1, 136: 144, 140: 20 })) profile.writeUInt32BE(value, Number(at))
    xyz.forEach((value, i) => profile.writeInt32BE(Math.round(value * 65536), 152 + i * 4))
    return profile
  }
  expect(isLikeSrgb(withRed([0.4361, 0.2225, 0.0139]))).toBe(true)
  const adobeRgb = withRed([0.6097, 0.3111, 0.0195])
  expect(isLikeSrgb(adobeRgb)).toBe(false)
})
