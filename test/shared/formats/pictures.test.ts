import { describe, expect, test } from 'vitest'
import { DEFAULT_SETTINGS, type ExportSettings } from '../../../shared/formats/format'
import { previewExport } from '../../../shared/formats/preview'
import { formatById } from '../../../shared/formats/registry'
import type { Bitmap } from '../../../shared/image/bitmap'
import { safeFileNames } from '../../../shared/model/file-names'
import { solid } from '../../support/art-files'
import { documentOf, tween, type DocumentSpec } from '../../support/documents'
import { CLEAR, enlarged, onCanvas, painted, pattern, pixelAt, readPng, RED } from '../../support/pixels'

const art = pattern(4, 2)
const bitmaps = new Map([
  ['art', onCanvas(art, 10, 6, 5, 1)],
  ['red', solid(2, 2, RED)],
])
const swaps = [
  { time: 0.25, value: 'dot' },
  { time: 0.75, value: null },
]

/** At rest, the paint covers x from 0 to 4 and y from 0 to 2. */
const RIG = {
  filter: 'crisp',
  images: [
    { id: 'art', width: 10, height: 6, opaque: [5, 1, 4, 2] },
    { id: 'red', width: 2, height: 2 },
  ],
  bones: [{ id: 'bone' }],
  skins: [{ id: 'plain' }],
  slots: [{ id: 'slot', bone: 'bone', part: 'body' }],
  parts: [
    { id: 'body', slot: 'slot', image: 'art' },
    { id: 'dot', slot: 'slot', image: 'red' },
    { id: 'plain body', name: 'body', slot: 'slot', image: 'red', skin: 'plain' },
  ],
  animations: [
    { id: 'swap', fps: 4, tracks: [{ target: 'slot', property: 'part', keys: swaps }] },
    { id: 'slide', fps: 4, loop: false, tracks: [tween('bone', 'x', 0, 8)] },
    { id: 'spin', fps: 6, tracks: [tween('bone', 'rotation', 0, 360, { turn: 'direct' })] },
  ],
} satisfies DocumentSpec

async function run(
  format: string,
  settings: Partial<ExportSettings> = {},
  spec: DocumentSpec = {},
  name = 'hero',
): Promise<Record<string, Uint8Array>> {
  const write = await formatById(format).load()
  const project = documentOf({ ...RIG, ...spec })
  const events = [...write({ project, name, bitmaps, settings: { ...DEFAULT_SETTINGS, ...settings } })]
  return Object.fromEntries(events.flatMap((event) => (event.type === 'file' ? [[event.name, event.bytes]] : [])))
}

const frames = async (settings: Partial<ExportSettings>, spec?: DocumentSpec): Promise<Bitmap[]> =>
  Object.values(await run('png', settings, spec)).map(readPng)

const paint = (all: Bitmap[]): number[] =>
  all.map(({ data }) => data.reduce((sum, value, i) => (i % 4 === 3 ? sum + value : sum), 0))

/** Without the colour that is bled into transparent pixels. */
const visible = (page: Bitmap): Bitmap =>
  painted(page.width, page.height, (x, y) => (pixelAt(page, x, y)[3] > 0 ? pixelAt(page, x, y) : CLEAR))

describe('PNG frames', () => {
  test('the rest pose is fitted to its paint', async () => {
    expect(await frames({ rest: true })).toEqual([art])
  })

  test('a project with no animations gives its rest pose', async () => {
    expect(Object.keys(await run('png', {}, { animations: [] }))).toEqual(['rest.png'])
  })

  test('frames share one canvas, and an animation that does not loop has its last pose', async () => {
    expect(await frames({ animations: ['slide'] })).toEqual([0, 2, 4, 6, 8].map((x) => onCanvas(art, 12, 2, x, 0)))
  })

  test('a loop leaves out its end, at any frame rate', async () => {
    const files = await run('png', { animations: ['spin', 'spin'], fps: 3 })
    expect(Object.keys(files)).toEqual(['spin_0000.png', 'spin_0001.png', 'spin_0002.png'])
  })

  test('a direct turn to 360° is upside down half-way', async () => {
    const [, half] = await frames({ animations: ['spin'], fps: 2, crop: [-4, -2, 4, 2] })
    expect(half).toEqual(painted(4, 2, (x, y) => pixelAt(art, 3 - x, 1 - y)))
  })

  test('swaps show on their frames, and do not linger into the next animation', async () => {
    const all = await frames({ animations: ['swap', 'slide'], crop: [0, 0, 1, 1] })
    const body = pixelAt(art, 0, 1)
    expect(all.slice(0, 5).map((frame) => pixelAt(frame, 0, 0))).toEqual([body, RED, RED, CLEAR, body])
  })

  test('a crop is measured from its lower left corner, and scale multiplies it', async () => {
    const expected = onCanvas(art, 7, 6, 2, 3)
    expect(await frames({ rest: true, crop: [-2, -1, 7, 6] })).toEqual([expected])
    expect(await frames({ rest: true, crop: [-2, -1, 7, 6], scale: 3 })).toEqual([enlarged(expected, 3)])
  })

  test('a skin is worn', async () => {
    expect(await frames({ rest: true, skins: ['plain'] })).toEqual([solid(2, 2, RED)])
  })

  test.each([0.3, 1, 2.5])('a fitted canvas at scale %d cuts off no paint', async (scale) => {
    const spec = { filter: 'smooth' } as const
    const roomy = await frames({ animations: ['spin'], scale, crop: [-20, -20, 40, 40] }, spec)
    expect(paint(await frames({ animations: ['spin'], scale }, spec))).toEqual(paint(roomy))
  })

  test.each<[Partial<ExportSettings>, DocumentSpec, string]>([
    [{ animations: ['run'] }, {}, 'no animation named "run" (the project has "swap", "slide", "spin")'],
    [{ skins: ['gold'] }, {}, 'no skin named "gold"'],
    [{ crop: [0, 0, 1e6, 1e6] }, {}, 'too large'],
    [{ fps: 240 }, { animations: [{ id: 'long', duration: 3600 }] }, 'frames are too many'],
    [{ rest: true }, { slots: [{ id: 'slot', bone: 'bone' }] }, 'nothing to draw'],
  ])('%j is refused with the reason', async (settings, spec, reason) => {
    await expect(run('png', settings, spec)).rejects.toThrow(reason)
  })
})

describe('PNG frames of a mesh', () => {
  /** A fan round the middle of the paint, which reaches past the image on every side. */
  const points = [-9, -7, 8, -6, 9, 7, -8, 8, 2, 1]
  const triangles = [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4]
  const meshed = (mesh: object = {}): DocumentSpec => ({
    parts: [
      { id: 'body', slot: 'slot', type: 'mesh', image: 'art', points, triangles, outline: [[0, 1, 2, 3]], ...mesh },
      ...RIG.parts.slice(1),
    ],
  })

  test.each(['crisp', 'smooth'] as const)('are those of the %s sprite while it is not bent', async (filter) => {
    const settings = { animations: ['slide'], scale: 2 }
    expect(await frames(settings, { ...meshed(), filter })).toEqual(await frames(settings, { filter }))
  })

  test('are fitted to the paint where a shear has put it', async () => {
    const warp = points.map((_, i) => (i % 2 === 0 ? 2 * points[i + 1] : 0))
    const sheared = painted(8, 2, (x, y) => pixelAt(art, x - (3 - 2 * y), y))
    expect(await frames({ rest: true }, meshed({ warp }))).toEqual([sheared])
  })

  test('follow the bones that it is bound to', async () => {
    const spec = {
      ...meshed({
        bones: ['bone', 'still'].map((bone) => ({ bone, bind: [1, 0, 0, 1, 0, 0], locked: false })),
        weights: Array.from({ length: 5 }, () => [0, 0.5, 1, 0.5]),
      }),
      bones: [{ id: 'bone' }, { id: 'still' }],
    }
    expect(await frames({ animations: ['slide'] }, spec)).toEqual([0, 1, 2, 3, 4].map((x) => onCanvas(art, 8, 2, x, 0)))
  })

  test('leave out paint that is outside its outline', async () => {
    const half = meshed({ points: [-9, -7, 2, -7, 2, 7, -9, 7, 1, 1] })
    expect(await frames({ rest: true }, half)).toEqual([onCanvas(art, 2, 2, 0, 0)])
  })

  // Where art is reduced, smaller levels of it blur a little past its paint. The canvas is not widened for that.
  test.each([2, 2.5, 7])('lose no paint to the fitted canvas when it is bent and enlarged %d times', async (scale) => {
    const spec = { ...meshed({ warp: [0, 0, 3, 1, 0, -2, 0, 0, -1.3, 2.2] }), filter: 'smooth' } as const
    const roomy = await frames({ animations: ['spin'], scale, crop: [-20, -20, 40, 40] }, spec)
    expect(paint(await frames({ animations: ['spin'], scale }, spec))).toEqual(paint(roomy))
  })
})

describe('a sprite sheet', () => {
  type Rect = Record<'x' | 'y' | 'w' | 'h', number>
  /** The fields that Pixi's Spritesheet and Phaser's JSONHash parser read. */
  interface Sheet {
    frames: Record<
      string,
      { frame: Rect; spriteSourceSize: Rect; sourceSize: Rect; trimmed: boolean; rotated: boolean; anchor: object }
    >
    animations: Record<string, string[]>
    meta: { image: string }
  }
  const sheetOf = (bytes: Uint8Array): Sheet => JSON.parse(new TextDecoder().decode(bytes))

  test.each(['crisp', 'smooth'] as const)('gives back exactly the %s PNG frames', async (filter) => {
    const files = await run('sheet', { scale: 2 }, { filter })
    const { frames, meta } = sheetOf(files['hero.json'])
    const page = visible(readPng(files[meta.image]))
    const rebuilt = Object.entries(frames).map(([name, { frame, spriteSourceSize, sourceSize, trimmed, rotated }]) => {
      expect(rotated).toBe(false)
      const cut = painted(frame.w, frame.h, (x, y) => pixelAt(page, frame.x + x, frame.y + y))
      const { x, y } = spriteSourceSize
      return [`${name}.png`, trimmed ? onCanvas(cut, sourceSize.w, sourceSize.h, x, y) : cut]
    })
    const singles = Object.entries(await run('png', { scale: 2 }, { filter }))
    expect(rebuilt).toEqual(singles.map(([name, bytes]) => [name, visible(readPng(bytes))]))
    expect(meta).toMatchObject({ size: { w: page.width, h: page.height }, scale: '1' })
  })

  test('lists animations, packs equal frames once, and anchors frames on the origin', async () => {
    const files = await run('sheet', { animations: ['swap'], crop: [-2, -1, 8, 4] })
    const { frames, animations } = sheetOf(files['hero.json'])
    expect(animations).toEqual({ swap: ['swap_0000', 'swap_0001', 'swap_0002', 'swap_0003'] })
    expect(frames.swap_0001.frame).toEqual(frames.swap_0002.frame)
    expect(frames.swap_0000.anchor).toEqual({ x: 0.25, y: 0.75 })
  })

  test('leaves the padding round a frame clear', async () => {
    const files = await run('sheet', { rest: true, padding: 3 })
    expect(visible(readPng(files['hero.png']))).toEqual(onCanvas(art, 10, 8, 3, 3))
  })

  describe('as a grid', () => {
    /** Frames of 12×2 px: four of `swap`, of which two are equal and one is empty, and five of `slide`. */
    const settings = { layout: 'grid', animations: ['swap', 'slide'], crop: [0, 0, 12, 2] } as const

    test.each([
      { options: { padding: 0 }, size: [60, 4], columns: 5, cells: [0, 1, 2, 3, 5, 6, 7, 8, 9] },
      { options: { padding: 0, pageSide: 40 }, size: [36, 8], columns: 3, cells: [0, 1, 2, 3, 6, 7, 8, 9, 10] },
      {
        options: { padding: 1, pageSide: 40, powerOfTwo: true },
        size: [32, 32],
        columns: 2,
        cells: [0, 1, 2, 3, 4, 5, 6, 7, 8],
      },
    ])('with $options is sliced by cell into the PNG frames', async ({ options, size, columns, cells }) => {
      const files = await run('sheet', { ...settings, ...options })
      const page = visible(readPng(files['hero.png']))
      const { padding } = options
      const rects = cells.map((cell) => ({
        x: (cell % columns) * (12 + 2 * padding) + padding,
        y: Math.floor(cell / columns) * (2 + 2 * padding) + padding,
        w: 12,
        h: 2,
      }))
      expect([page.width, page.height]).toEqual(size)
      const sliced = rects.map((rect) => painted(12, 2, (x, y) => pixelAt(page, rect.x + x, rect.y + y)))
      expect(sliced).toEqual(await frames(settings))
      expect(Object.values(sheetOf(files['hero.json']).frames)).toMatchObject(
        rects.map((frame) => ({ frame, trimmed: false })),
      )
    })

    test('starts a new page sooner than split an animation', async () => {
      const files = await run('sheet', { ...settings, padding: 0, pageSide: 16 })
      const listed = ['hero.json', 'hero-2.json'].map((name) => Object.keys(sheetOf(files[name]).animations))
      expect(listed).toEqual([['swap'], ['slide']])
    })
  })

  test('keeps awkward animation names, and gives their frames safe ones', async () => {
    const names = ['a/b', 'A:b', '__proto__', '走る']
    const files = await run('sheet', {}, { animations: names.map((id) => ({ id, fps: 1 })) }, 'Área: 日本')
    expect(Object.entries(sheetOf(files['Área_ 日本.json']).animations)).toEqual([
      ['a/b', ['a_b_0000']],
      ['A:b', ['A_b-2_0000']],
      ['__proto__', ['__proto___0000']],
      ['走る', ['走る_0000']],
    ])
  })

  test('is never called sinew.json', async () => {
    expect(Object.keys(await run('sheet', { rest: true }, {}, 'Sinew'))).toEqual([
      'Sinew-export.png',
      'Sinew-export.json',
    ])
  })
})

describe('the preview', () => {
  const previewOf = (format: string, settings: Partial<ExportSettings> = {}) =>
    previewExport(formatById(format), {
      project: documentOf(RIG),
      name: 'hero',
      bitmaps,
      settings: { ...DEFAULT_SETTINGS, animations: ['slide'], ...settings },
    })

  test('of a sheet is its page, and tells the size of each frame', async () => {
    const page = readPng((await run('sheet', { animations: ['slide'] }))['hero.png'])
    const { pictures, summary } = await previewOf('sheet')
    expect(pictures).toMatchObject([{ label: `${page.width}×${page.height} px` }])
    expect(summary).toContain('5 frames, each frame 12×2 px')
  })

  test('of a large grid is drawn small, and has the size of the real page', async () => {
    const { pictures } = await previewOf('sheet', { layout: 'grid', padding: 0, crop: [0, 0, 1001, 999] })
    expect(pictures).toMatchObject([{ label: `${4 * 1001}×${2 * 999} px` }])
  })

  test.each(['gif', 'apng'])('of a %s has the frames to play, and their length', async (format) => {
    const moving = [0, 2, 4, 6, 8].map((x) => onCanvas(art, 12, 2, x, 0))
    expect((await previewOf(format)).pictures).toEqual([{ label: 'slide', frames: moving, seconds: 5 / 4 }])
  })
})

test('file names work on every system and stay apart', () => {
  const names = ['../up', 'CON', 'nul.x', '..', 'end. ', 'é', 'e\u0301', '😀'.repeat(99)]
  expect(safeFileNames(names)).toEqual(['_up', '_CON', '_nul.x', '_', 'end', 'é', 'e\u0301-2', '😀'.repeat(60)])
})
