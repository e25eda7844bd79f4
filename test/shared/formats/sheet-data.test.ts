/** What picture exports tell a game and the artist, besides their pixels. */
import { describe, expect, test } from 'vitest'
import { DEFAULT_SETTINGS } from '../../../shared/formats/format'
import { previewExport } from '../../../shared/formats/preview'
import { formatById } from '../../../shared/formats/registry'
import { documentOf, tween } from '../../support/documents'
import { pattern, readPng } from '../../support/pixels'

const held = (target, property, ...keys) => ({ target, property, keys: keys.map(([time, value]) => ({ time, value })) })
const steps = held('step', 'event', [0.25, 'left'], [0.3, 2], [0.9, null])

/** At rest, the paint covers x from -10 to 10 and y from -5 to 5. */
const project = documentOf({
  images: [{ id: 'art', width: 20, height: 10 }],
  bones: [{ id: 'bone' }],
  skins: [{ id: 'armour' }],
  slots: [
    { id: 'body', bone: 'bone', part: 'body art' },
    { id: 'hit', bone: 'bone', part: 'fist' },
    { id: 'gun', bone: 'bone', part: 'muzzle' },
  ],
  parts: [
    { id: 'body art', slot: 'body', image: 'art' },
    { id: 'fist', slot: 'hit', type: 'polygon', points: [0, 0, 4, 0, 0, 3] },
    { id: 'big fist', name: 'fist', skin: 'armour', slot: 'hit', type: 'polygon', points: [0, 0, 8, 0, 0, 6] },
    { id: 'muzzle', slot: 'gun', type: 'point', x: 10, y: 2, rotation: 30 },
  ],
  animations: [
    { id: 'slide', fps: 4, loop: false, tracks: [tween('bone', 'x', 0, 8), held('hit', 'part', [0.5, null]), steps] },
    { id: 'tilt', fps: 4, tracks: [tween('bone', 'rotation', 0, 8), steps] },
  ],
})

const inputWith = (settings) => ({
  project,
  name: 'hero',
  bitmaps: new Map([['art', pattern(20, 10)]]),
  settings: { ...DEFAULT_SETTINGS, ...settings },
})

async function run(format, settings = {}) {
  const events = [...(await formatById(format).load())(inputWith(settings))]
  const files = (ending) => events.filter(({ name }) => name?.endsWith(ending)).map(({ bytes }) => bytes)
  return {
    warnings: events.flatMap(({ message }) => message ?? []),
    pages: files('.png'),
    sheets: files('.json').map((bytes) => JSON.parse(new TextDecoder().decode(bytes))),
  }
}

describe('a sheet’s JSON', () => {
  test.each(['packed', 'grid'])(
    'in a %s layout has each frame’s points and hit polygons, in its pixels',
    async (layout) => {
      const [{ frames }] = (await run('sheet', { layout, scale: 2, crop: [-20, -10, 40, 20] })).sheets
      // The origin is at (40, 20), and the bone has moved by 2 px of the world.
      expect(frames.slide_0001.points).toEqual([{ name: 'muzzle', slot: 'gun', x: 64, y: 16, rotation: -30 }])
      expect(frames.slide_0001.polygons).toEqual([{ name: 'fist', slot: 'hit', points: [44, 20, 52, 20, 44, 14] }])
      expect(frames.slide_0002).not.toHaveProperty('polygons')
    },
  )

  test.each(['skins', 'startSkins'])('has the hit polygons of its %s', async (setting) => {
    const [{ frames }] = (await run('sheet', { rest: true, [setting]: ['armour'], crop: [-20, -10, 40, 20] })).sheets
    expect(frames.rest.polygons[0].points).toEqual([20, 10, 28, 10, 20, 4])
  })

  test('has each event once, on the first frame that is not before it', async () => {
    const [{ frames, meta }] = (await run('sheet')).sheets
    expect(meta.animations.slide.events).toEqual([
      { name: 'step', value: 'left', time: 0.25, frame: 1 },
      { name: 'step', value: 2, time: 0.3, frame: 2 },
      { name: 'step', value: null, time: 0.9, frame: 4 },
    ])
    expect(meta.animations.tilt.frames.map((name) => frames[name].events)).toEqual([
      [{ name: 'step', value: null }],
      [{ name: 'step', value: 'left' }],
      [{ name: 'step', value: 2 }],
      undefined,
    ])
  })

  test.each(['packed', 'grid'])('on several %s pages says which page each frame is on', async (layout) => {
    const { sheets, pages } = await run('sheet', { layout, pageSide: 40 })
    expect(sheets.length).toBeGreaterThan(1)
    expect(pages.map(readPng).filter(({ width, height }) => Math.max(width, height) > 40)).toEqual([])
    for (const { frames, pages: places } of Object.values(sheets[0].meta.animations))
      expect(frames.map((name) => sheets.flatMap((sheet, i) => (name in sheet.frames ? i : [])))).toEqual(
        places.map((i) => [i]),
      )
  })
})

test('a packed sheet keeps an animation on one page where that costs little', async () => {
  const { sheets } = await run('sheet', { pageSide: 72, trim: false, padding: 0, crop: [-12, -12, 36, 24] })
  expect(sheets.map(({ animations }) => Object.keys(animations))).toEqual([['slide'], []])
})

test('a frame that is larger than a page brings a warning', async () => {
  expect((await run('sheet', { rest: true, pageSide: 16 })).warnings).toEqual([
    expect.stringContaining('does not fit 16 px'),
  ])
})

describe.each(['png', 'sheet', 'gif', 'apng'])('a typed frame in %s', (format) => {
  const cutsIn = ({ warnings }) => warnings.filter((message) => message.includes('cuts off'))

  test('warns of the art that it cuts off, also in the preview', async () => {
    const settings = { crop: [-12, -8, 27, 16], scale: 2 }
    const expected = ['The frame cuts off art by up to 6 px, in “slide”.']
    expect(cutsIn(await run(format, settings))).toEqual(expected)
    expect(cutsIn(await previewExport(formatById(format), inputWith(settings)))).toEqual(expected)
  })

  test('may fit the art exactly', async () => {
    expect(cutsIn(await run(format, { rest: true, crop: [-10, -5, 20, 10] }))).toEqual([])
  })
})

test.each(['sheet', 'spine'])('the preview of %s has the real pages, and their memory', async (format) => {
  const pages = (await run(format, { pageSide: 40 })).pages.map(readPng)
  expect(await previewExport(formatById(format), inputWith({ pageSide: 40 }))).toMatchObject({
    pages: pages.map(({ width, height }) => ({ width, height })),
    textureBytes: pages.reduce((sum, { data }) => sum + data.length, 0),
    isEstimate: false,
  })
})
