import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { Bitmap } from '../../../shared/image/bitmap'
import { Mips } from '../../../shared/image/mips'
import { rasterise, type Drawing } from '../../../shared/image/raster'
import type { BlendMode, Filter } from '../../../shared/model/types'
import { solid } from '../../support/art-files'
import { between, expectNear, forAll, radians } from '../../support/numbers'
import { CLEAR, enlarged, onCanvas, painted, pattern, pixelAt, pixelsOf, WHITE } from '../../support/pixels'

interface Placing extends Partial<Pick<Drawing, 'tint' | 'blend'>> {
  /** The picture's centre on the canvas, y down. */
  x: number
  y: number
  angle?: number
  scaleX?: number
  scaleY?: number
}

function sprite(art: Bitmap, { x, y, angle = 0, scaleX = 1, scaleY = Math.abs(scaleX), ...look }: Placing): Drawing {
  const uvs = [0, 1, 1, 1, 1, 0, 0, 0]
  const [cos, sin] = [Math.cos(radians(angle)), Math.sin(radians(angle))]
  const vertices = [0, 2, 4, 6].flatMap((i) => {
    const [u, v] = [(uvs[i] - 0.5) * art.width * scaleX, (uvs[i + 1] - 0.5) * art.height * scaleY]
    return [x + u * cos - v * sin, y + u * sin + v * cos]
  })
  const plain = { tint: [1, 1, 1, 1], blend: 'normal' } as const
  return { texture: new Mips(art), vertices, uvs, triangles: [0, 1, 2, 0, 2, 3], ...plain, ...look }
}

const draw = (width: number, height: number, drawings: Drawing[], filter: Filter = 'smooth'): Bitmap =>
  rasterise(drawings, { width, height, view: [1, 0, 0, 1, 0, 0], filter })

const dot = (colour: number[], look: Partial<Placing> = {}): Drawing =>
  sprite(solid(1, 1, colour), { x: 0.5, y: 0.5, ...look })

describe.each(['smooth', 'crisp'] as const)('with the %s filter', (filter) => {
  test('art on whole pixels is copied exactly, at every alpha', () => {
    const art = painted(51, 5, (x, y) => [x * 5, 255 - x * 3, y * 60 + 1, y * 51 + x + 1])
    expect(draw(55, 9, [sprite(art, { x: 28.5, y: 3.5 })], filter)).toEqual(onCanvas(art, 55, 9, 3, 1))
  })

  test('a quarter turn and a mirror move pixels without changing them', () => {
    const art = pattern(6, 4)
    const turned = draw(4, 6, [sprite(art, { x: 2, y: 3, angle: 90 })], filter)
    const mirrored = draw(6, 4, [sprite(art, { x: 3, y: 2, scaleX: -1 })], filter)
    expect(turned).toEqual(painted(4, 6, (x, y) => pixelAt(art, y, 3 - x)))
    expect(mirrored).toEqual(painted(6, 4, (x, y) => pixelAt(art, 5 - x, y)))
  })

  test('translucent art shows no seam along its diagonal', () => {
    const angle = fc.oneof(fc.constantFrom(0, 45, 90), between(0, 360))
    const centre = fc.oneof(fc.constantFrom(4, 4.5), between(3, 5))
    forAll(fc.record({ x: centre, y: centre, angle }), (placing) => {
      const drawn = draw(8, 8, [sprite(solid(20, 20, [200, 100, 50, 128]), placing)], filter)
      expect(new Set(pixelsOf(drawn).map(String))).toEqual(new Set(['200,100,50,128']))
    })
  })

  test('art that is flattened or far away draws nothing', () => {
    const drawings = [dot(WHITE, { scaleX: 0 }), dot(WHITE, { x: -1e9 }), dot(WHITE, { y: 1e9 })]
    expect(pixelsOf(draw(1, 1, drawings, filter))).toEqual([CLEAR])
  })
})

test('the edges of a thin bar cover each pixel by the area that lies in it', () => {
  const overlap = (pixel: number, from: number, to: number): number =>
    Math.max(Math.min(pixel + 1, to) - Math.max(pixel, from), 0)
  forAll(
    fc.record({ x: between(22, 23), y: between(3, 4) }),
    ({ x, y }) => {
      const expected = painted(45, 7, (u, v) => [0, 0, 0, 255 * overlap(u, x - 20, x + 20) * overlap(v, y - 1, y + 1)])
      expectNear(draw(45, 7, [sprite(solid(40, 2, [0, 0, 0, 255]), { x, y })]).data, expected.data, 1)
    },
    30,
  )
})

describe('blend modes', () => {
  const channel = fc.integer({ min: 0, max: 255 })
  const colour = fc.tuple(channel, channel, channel, fc.integer({ min: 8, max: 255 }))
  const separable: [BlendMode, (under: number, over: number) => number][] = [
    ['normal', (_, over) => over],
    ['multiply', (under, over) => under * over],
    ['screen', (under, over) => 1 - (1 - under) * (1 - over)],
  ]

  test.each(separable)('%s mixes colours and then composites source-over', (blend, mix) => {
    forAll(fc.tuple(colour, colour), (colours) => {
      const [under, over] = colours.map((rgba) => rgba.map((value) => value / 255))
      const alpha = over[3] + under[3] * (1 - over[3])
      const rgb = [0, 1, 2].map((c) => {
        const mixed = (1 - under[3]) * over[c] + under[3] * mix(under[c], over[c])
        return (over[3] * mixed + (1 - over[3]) * under[3] * under[c]) / alpha
      })
      const expected = [...rgb, alpha].map((value) => value * 255)
      expectNear(draw(1, 1, [dot(colours[0]), dot(colours[1], { blend })]).data, expected, 1)
    })
  })

  test('additive adds light, up to white', () => {
    forAll(fc.tuple(colour, colour), ([[red, green, blue], over]) => {
      const expected = [red, green, blue].map((under, c) => Math.min(under + (over[c] * over[3]) / 255, 255))
      const drawings = [dot([red, green, blue, 255]), dot(over, { blend: 'additive' })]
      expectNear(draw(1, 1, drawings).data, [...expected, 255], 1)
    })
  })
})

test('a tint multiplies each channel', () => {
  expect(pixelsOf(draw(1, 1, [dot([200, 100, 40, 200], { tint: [0.5, 1, 0.25, 0.5] })]))).toEqual([[100, 100, 10, 100]])
})

test.each([0.1, 0.37, 1, 2.3])('a soft white disc at scale %d has no dark fringe', (scaleX) => {
  const disc = painted(31, 31, (x, y) => {
    const alpha = Math.round(255 * Math.min(1, (14 - Math.hypot(x - 15, y - 15)) / 6))
    return alpha > 0 ? [255, 255, 255, alpha] : CLEAR
  })
  const pixels = pixelsOf(draw(72, 72, [sprite(disc, { x: 36.3, y: 35.8, angle: 17, scaleX })]))
  const colours = pixels.filter((pixel) => pixel[3] > 0).map((pixel) => pixel.slice(0, 3).join())
  expect(new Set(colours)).toEqual(new Set(['255,255,255']))
})

test('fine stripes shrink to an even grey', () => {
  const stripes = painted(64, 64, (x) => (x % 4 === 0 ? WHITE : [0, 0, 0, 255]))
  const drawn = draw(8, 8, [sprite(stripes, { x: 4, y: 4, scaleX: 1 / 8 })])
  expect(drawn).toEqual(solid(8, 8, [64, 64, 64, 255]))
})

describe('the crisp filter', () => {
  const art = pattern(5, 4)

  test('enlarges pixels into blocks', () => {
    expect(draw(15, 12, [sprite(art, { x: 7.5, y: 6, scaleX: 3 })], 'crisp')).toEqual(enlarged(art, 3))
  })

  test('makes no new colours at any angle', () => {
    const drawn = draw(20, 20, [sprite(art, { x: 10.2, y: 9.7, angle: 33, scaleX: 2.6 })], 'crisp')
    expect(new Set(pixelsOf(drawn).map(String))).toEqual(new Set([CLEAR, ...pixelsOf(art)].map(String)))
  })

  test.each([
    [1, 1],
    [-1, 1],
    [1, -1],
  ])('shows every pixel once when art scaled (%d, %d) lies between pixels', (scaleX, scaleY) => {
    const drawn = pixelsOf(draw(9, 9, [sprite(art, { x: 4, y: 4.5, scaleX, scaleY })], 'crisp'))
    expect(drawn.filter((pixel) => pixel[3] > 0).sort()).toEqual(pixelsOf(art).sort())
  })
})
