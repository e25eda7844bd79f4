import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { Bitmap } from '../../../shared/image/bitmap'
import { Mips } from '../../../shared/image/mips'
import { rasterise, type Drawing } from '../../../shared/image/raster'
import { traceShape } from '../../../shared/mesh/trace'
import { triangulate } from '../../../shared/mesh/triangulate'
import type { BlendMode, Filter } from '../../../shared/model/types'
import { solid } from '../../support/art-files'
import { between, expectNear, forAll, radians } from '../../support/numbers'
import { CLEAR, enlarged, onCanvas, painted, pattern, pixelAt, pixelsOf, WHITE } from '../../support/pixels'
import { cornersOf, encloses, gap, loopsOf, mask, sidesOf, type Pair } from '../mesh/checks'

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
  const plain = { tint: [1, 1, 1, 1], blend: 'normal', isMesh: false } as const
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

describe.each(['smooth', 'crisp'] as const)('a mesh with the %s filter', (filter) => {
  const GLASS = solid(4, 4, [200, 100, 50, 128])

  const mesh = (art: Bitmap, vertices: number[], triangles: number[], uvs = vertices.map(() => 0.5)): Drawing => ({
    ...sprite(art, { x: 0, y: 0 }),
    vertices,
    uvs,
    triangles,
    isMesh: true,
  })

  /** Eight by eight cells, with u and v from 0 to 1. */
  function grid(place: (u: number, v: number) => number[]): number[] {
    return Array.from({ length: 81 }, (_, i) => place((i % 9) / 8, Math.floor(i / 9) / 8)).flat()
  }
  const CELLS = Array.from({ length: 64 }, (_, i) => i + (i >> 3)).flatMap((i) => [i, i + 1, i + 10, i, i + 10, i + 9])

  test('is even inside and fades by the distance from its outline, in hollows and holes too', () => {
    const bitten = mask(
      60,
      60,
      (x, y) => Math.abs(Math.hypot(x - 30, y - 30) - 20) < 8 || (x < 30 && y < 30 && x + y < 40),
    )
    forAll(
      fc.tuple(between(0.1, 0.7), between(0, 7), fc.boolean()),
      ([detail, angle, onCentres]) => {
        const shape = traceShape(bitten, detail)
        const points = shape.points.map((value, i, all) => {
          const turned = 45 + (value - 30) * Math.cos(angle) + (all[i ^ 1] - 30) * Math.sin(angle) * (i % 2 ? 1 : -1)
          return onCentres ? Math.floor(turned) + 0.5 : turned
        })
        const loops = loopsOf({ ...shape, points })
        const sides = loops.flatMap(sidesOf)
        const drawn = pixelsOf(draw(90, 90, [mesh(GLASS, points, triangulate({ ...shape, points }))], filter))
        const wrong = drawn.filter(([, , , alpha], i) => {
          const centre: Pair = [(i % 90) + 0.5, Math.floor(i / 90) + 0.5]
          const inside = loops.filter((loop) => encloses(loop, centre)).length % 2 === 1
          const depth = Math.min(...sides.map(([a, b]) => gap(centre, a, b)), 0.5) * (inside ? 1 : -1)
          if (filter === 'crisp') return Math.abs(depth) > 1e-3 && alpha !== (inside ? 128 : 0)
          return Math.abs(alpha - 128 * (0.5 + depth)) > 1
        })
        expect(wrong).toEqual([])
      },
      12,
    )
  })

  test('draws what a sprite draws', () => {
    const art = painted(24, 16, (x, y) => [x * 10, y * 15, 99, 100 + x + y])
    const drawing = mesh(
      art,
      grid((u, v) => [2 + u * 24, 1 + v * 16]),
      CELLS,
      grid((u, v) => [u, v]),
    )
    expect(draw(28, 18, [drawing], filter)).toEqual(onCanvas(art, 28, 18, 2, 1))
  })

  test('over the rectangle of its image looks as the sprite does, at any angle and mirrored', () => {
    const art = painted(12, 8, (x, y) => [x * 20, y * 30, 99, 200 + x + y])
    const scaleX = fc.constantFrom(1, -1, 0.7, 2.3)
    // Off a corner a sprite covers (½ − d)², and a mesh nothing from d = √2/4 on.
    const atCorner = filter === 'smooth' ? 255 * (0.5 - Math.SQRT2 / 4) ** 2 : 0
    forAll(
      fc.record({ x: between(19, 21), y: between(19, 21), angle: between(0, 360), scaleX }),
      (placing) => {
        const whole = sprite(art, placing)
        const [x0, y0, x1, y1, , , x3, y3] = Array.from(whole.vertices)
        const vertices = grid((u, v) => [x3 + u * (x1 - x0) + v * (x0 - x3), y3 + u * (y1 - y0) + v * (y0 - y3)])
        const uvs = grid((u, v) => [u, v])
        const [drawn, expected] = [mesh(art, vertices, CELLS, uvs), whole].map((it) => draw(40, 40, [it], filter))
        const shown = ({ data }: Bitmap): number[] =>
          Array.from(data, (value, i) => (i % 4 === 3 ? value : (value * data[i | 3]) / 255))
        const [actual, wanted] = [shown(drawn), shown(expected)]
        expectNear(actual, wanted, 1 + atCorner)
        const differing = new Set(actual.flatMap((value, i) => (Math.abs(value - wanted[i]) > 2 ? i >> 2 : [])))
        expect(differing.size).toBeLessThanOrEqual(4)
      },
      40,
    )
  })

  test('blends no pixel twice when its triangles are smaller than pixels', () => {
    forAll(
      fc.tuple(between(1, 5), between(0, 7), between(4, 5)),
      ([size, angle, centre]) => {
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
        const vertices = grid((u, v) => [
          centre + size * ((u - 0.5) * cos - (v - 0.5) * sin),
          centre + size * ((u - 0.5) * sin + (v - 0.5) * cos),
        ])
        pixelsOf(draw(9, 9, [mesh(GLASS, vertices, CELLS)], filter)).forEach(([, , , alpha], i) => {
          const [x, y] = [(i % 9) + 0.5 - centre, Math.floor(i / 9) + 0.5 - centre]
          const [u, v] = [x * cos + y * sin, y * cos - x * sin].map((value) => Math.abs(value) - size / 2)
          const depth = -Math.min(Math.max(u, v), 0) - Math.hypot(Math.max(u, 0), Math.max(v, 0))
          if (filter === 'smooth') expectNear([alpha], [128 * Math.min(Math.max(0.5 + depth, 0), 1)], 1)
          else if (Math.abs(depth) > 1e-3) expect(alpha).toBe(depth > 0 ? 128 : 0)
        })
      },
      40,
    )
  })

  test('blends each pixel once for each triangle over it, however it is crumpled', () => {
    forAll(
      fc.array(between(-4, 4), { minLength: 162, maxLength: 162 }),
      (shifts) => {
        const vertices = grid((u, v) => [u * 32 - 8, v * 32 - 8]).map((value, i) => value + shifts[i])
        const layers = cornersOf(vertices, CELLS)
        const uvs = grid((u, v) => [u, v])
        const drawn = pixelsOf(draw(16, 16, [mesh(GLASS, vertices, CELLS, uvs)], filter))
        const wrong = drawn.filter(([, , , alpha], i) => {
          const centre: Pair = [(i % 16) + 0.5, (i >> 4) + 0.5]
          const count = layers.filter((layer) => encloses(layer, centre)).length
          if (Math.abs(alpha - 255 * (1 - (1 - 128 / 255) ** count)) <= 1) return false
          return layers.flatMap(sidesOf).every(([a, b]) => gap(centre, a, b) > 1e-3)
        })
        expect(wrong).toEqual([])
      },
      25,
    )
  })

  test('shows no line where a column of it is squashed flat', () => {
    const vertices = grid((u, v) => [u < 0.5 ? u * 20 - 2.005 : u * 20 - 4.495, v * 20 - 4])
    const uvs = grid((u, v) => [u * 1.2 - 0.1, v])
    expect(draw(8, 8, [mesh(GLASS, vertices, CELLS, uvs)], filter)).toEqual(solid(8, 8, [200, 100, 50, 128]))
  })

  test('shows no seam when its triangles share no vertices', () => {
    const shared = grid((u, v) => [u * 21.3 + v - 3, v * 19.7 - u - 2])
    const apart = mesh(
      GLASS,
      CELLS.flatMap((i) => shared.slice(i * 2, i * 2 + 2)),
      CELLS.map((_, i) => i),
    )
    expect(draw(16, 16, [apart], filter)).toEqual(solid(16, 16, [200, 100, 50, 128]))
  })

  test('blends twice where it is folded over itself, and only there', () => {
    const folded = mesh(
      GLASS,
      grid((u, v) => [20 - Math.abs(u * 32 - 20), v * 12]),
      CELLS,
    )
    const expected = painted(22, 12, (x) => (x < 20 ? [200, 100, 50, x < 8 ? 128 : 192] : CLEAR))
    expect(draw(22, 12, [folded], filter)).toEqual(expected)
  })

  test('is transparent where its UVs are past the image', () => {
    const art = pattern(8, 8)
    const drawing = mesh(
      art,
      grid((u, v) => [u * 16, v * 16]),
      CELLS,
      grid((u, v) => [u * 2 - 3 / 8, v * 2 - 5 / 8]),
    )
    expect(draw(16, 16, [drawing], filter)).toEqual(onCanvas(art, 16, 16, 3, 5))
  })
})
