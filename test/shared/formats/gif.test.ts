import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { ExportSettings } from '../../../shared/formats/format'
import type { Bitmap } from '../../../shared/image/bitmap'
import { solid } from '../../support/art-files'
import { tween } from '../../support/documents'
import { BLUE, CLEAR, enlarged, painted, pattern, pixelAt, pixelsOf, RED, WHITE } from '../../support/pixels'
import { disc, exported, playGif, pngFrames, sum, type Scene } from './animated-images'

const play = async (scene: Scene, settings?: Partial<ExportSettings>, rounds?: number) =>
  playGif((await exported('gif', scene, settings)).files[0], rounds)

const sliding = (art: Bitmap, animation: object = {}, distance = 60): Scene => ({
  art: { art },
  animations: [{ id: 'slide', fps: 30, tracks: [tween('art bone', 'x', 0, distance)], ...animation }],
})
const coloursOf = (frames: Bitmap[]): Set<string> => new Set(frames.flatMap(pixelsOf).map(String))
const unique = (count: number): Bitmap => painted(16, 16, (x, y) => [(y * 16 + x) % count, 7, 9, 255])

describe('transparency', () => {
  test('a moving disc leaves no trails, also on its second round, and lasts as long as the animation', async () => {
    const { frames, delays, loops } = await play(sliding(disc(8, RED)), { crop: [-10, -10, 80, 20] }, 2)
    const discAt = (centre: number): Bitmap =>
      painted(80, 20, (x, y) => (Math.hypot(x + 0.5 - centre, y + 0.5 - 10) <= 7.5 ? RED : CLEAR))
    expect(frames).toEqual(Array.from({ length: 60 }, (_, i) => discAt(10 + (i % 30) * 2)))
    expect([sum(delays), loops]).toEqual([100, true])
  })

  test.each([
    ['white', WHITE],
    ['black', [0, 0, 0, 255]],
  ])('a soft %s disc has no edge of another colour', async (_, colour) => {
    const { frames } = await play(sliding(disc(12, colour, 8), { fps: 7 }), { scale: 0.7 })
    expect(coloursOf(frames)).toEqual(new Set([String(CLEAR), String(colour)]))
  })

  test('a soft white disc on white is white all over', async () => {
    const { frames } = await play(sliding(disc(12, WHITE, 8), { fps: 7 }), { background: '#ffffff' })
    expect(coloursOf(frames)).toEqual(new Set([String(WHITE)]))
  })

  test('see-through paint gets a warning, unless there is a background; smooth edges get none', async () => {
    const soft = { art: { art: disc(12, WHITE, 8) } }
    expect((await exported('gif', soft)).warnings).toEqual([expect.stringContaining('partly transparent')])
    expect((await exported('gif', soft, { background: '#000000' })).warnings).toEqual([])
    expect((await exported('gif', { art: { art: disc(8, WHITE) } })).warnings).toEqual([])
  })

  test('a clip that shows nothing is transparent', async () => {
    const { frames } = await play(sliding(pattern(2, 2)), { crop: [0, 50, 3, 2] })
    expect(frames).toEqual([solid(3, 2, CLEAR)])
  })

  test('any flip-book plays back as it was drawn', async () => {
    const pixels = fc.array(fc.constantFrom(CLEAR, CLEAR, RED, RED, BLUE), { minLength: 8, maxLength: 8 })
    const property = fc.asyncProperty(fc.array(pixels, { minLength: 1, maxLength: 5 }), async (pages) => {
      const drawn = pages.map((page) => painted(4, 2, (x, y) => page[y * 4 + x]))
      const keys = drawn.map((_, time) => ({ time, value: `part ${time}` }))
      const scene: Scene = {
        art: Object.fromEntries(drawn.map((page, i) => [`page ${i}`, page])),
        bones: [{ id: 'bone' }],
        slots: [{ id: 'slot', bone: 'bone' }],
        parts: drawn.map((_, i) => ({ id: `part ${i}`, slot: 'slot', image: `page ${i}` })),
        animations: [
          { id: 'flip', fps: 1, duration: keys.length, tracks: [{ target: 'slot', property: 'part', keys }] },
        ],
      }
      const { frames, delays } = await play(scene, { crop: [-2, -1, 4, 2] }, 2)
      const seconds = frames.flatMap((frame, i) => Array(delays[i % delays.length] / 100).fill(frame))
      expect(seconds).toEqual([...drawn, ...drawn])
    })
    await fc.assert(property)
  })
})

describe('colours', () => {
  test.each([null, '#336699'])('pixel art on %s comes through unchanged', async (background) => {
    const scene: Scene = { ...sliding(pattern(12, 10), { fps: 5 }, 13), filter: 'crisp' }
    const settings = { scale: 3, background }
    expect((await play(scene, settings)).frames).toEqual(await pngFrames(scene, settings))
  })

  test('256 colours are exact when nothing is transparent, and 255 when something is', async () => {
    const full = await play({ art: { art: unique(256) }, filter: 'crisp' }, { scale: 2 })
    expect(full.frames).toEqual([enlarged(unique(256), 2)])
    const scene = sliding(unique(255), { fps: 2 })
    expect((await play(scene)).frames).toEqual(await pngFrames(scene))
  })

  const gradient = painted(128, 128, (x, y) => [100 + x, 60 + y, 40 + ((x + y) >> 2), 255])

  test('a gradient of 16,384 colours stays within 4 levels, and within 1 when seen from afar', async () => {
    const [frame] = (await play({ art: { art: gradient } })).frames
    const errorIn = (side: number): number => {
      const squares = pixelsOf(solid(128 / side, 128 / side, CLEAR)).flatMap((_, block) =>
        [0, 1, 2].map((c) => {
          const errors = Array.from({ length: side * side }, (_, i) => {
            const x = (block % (128 / side)) * side + (i % side)
            const y = Math.floor(block / (128 / side)) * side + Math.floor(i / side)
            return pixelAt(frame, x, y)[c] - pixelAt(gradient, x, y)[c]
          })
          return (sum(errors) / errors.length) ** 2
        }),
      )
      return Math.sqrt(sum(squares) / squares.length)
    }
    expect(errorIn(1)).toBeLessThan(4)
    expect(errorIn(4)).toBeLessThan(1)
  })

  test('what stands still does not flicker, and the background is exact', async () => {
    const scene = { ...sliding(disc(6, BLUE), { fps: 4 }), art: { gradient, art: disc(6, BLUE) } }
    const { frames, patches } = await play(scene, { background: '#8a6b4d', crop: [-70, -70, 140, 140] })
    const top = (frame: Bitmap): string => frame.data.subarray(0, 140 * 60 * 4).join()
    expect(new Set(frames.map(top)).size).toBe(1)
    expect(coloursOf([painted(140, 4, (x, y) => pixelAt(frames[3], x, y))])).toEqual(new Set(['138,107,77,255']))
    // The disc is 12 px wide and moves by 15.
    expect(patches.slice(1)).toEqual(Array(3).fill([27, 12]))
  })
})

describe('time', () => {
  test.each([
    [1, 24],
    [2.6, 30],
    [2.6, 12],
    [1, 29.97],
    [0.33, 50],
    [0.51, 49],
    [1.237, 240],
  ])('a loop of %d s at %d fps is exact to the hundredth, with no delay under 2', async (duration, fps) => {
    const keys = [0, duration].map((time) => ({ time, value: time * 100 }))
    const tracks = [{ target: 'art bone', property: 'x', keys }]
    const { delays } = await play(sliding(pattern(2, 2), { duration, tracks }), { fps })
    expect(sum(delays)).toBe(Math.round(duration * 100))
    expect(Math.min(...delays)).toBeGreaterThanOrEqual(2)
    const drift = delays.map((_, i) => Math.abs(sum(delays.slice(0, i)) - (i * 100) / Math.min(fps, 50)))
    expect(Math.max(...drift)).toBeLessThanOrEqual(0.5 + 1e-9)
  })

  test('above 50 fps frames are dropped, with a warning', async () => {
    const { files, warnings } = await exported('gif', sliding(pattern(2, 2), { fps: 60 }))
    expect(playGif(files[0]).delays).toEqual(Array(50).fill(2))
    expect(warnings).toContainEqual(expect.stringContaining('frames were dropped from "slide"'))
    expect((await exported('gif', sliding(pattern(2, 2), { fps: 50 }, 50))).warnings).toEqual([])
  })

  test('an animation that does not loop plays once, and reaches its last pose on time', async () => {
    const scene = sliding(pattern(2, 2), { fps: 4, loop: false })
    expect(await play(scene)).toMatchObject({ loops: false, delays: Array(5).fill(25), frames: await pngFrames(scene) })
  })

  test('equal frames are stored once', async () => {
    expect((await play(sliding(pattern(2, 2), { fps: 2, duration: 4 }))).delays).toEqual([50, 50, 300])
  })

  test.each([0.1, 0.001])('at %d fps, a hold too long for one delay is split', async (fps) => {
    const { delays } = await play(sliding(pattern(2, 2), { duration: 2000 }), { fps })
    expect(sum(delays)).toBe(200_000)
  })
})
