import { decode } from 'fast-png'
import { documentOf } from '../support/documents'
import { painted } from '../support/pixels'
import { bundle, expect, test } from './browser'
import { everyFeature } from './every-feature'
import { atlasPitfalls, flawsIn, framing, GREY, mismatchOf, MOST_MISMATCH } from './pictures'
import { exportOf, SUBJECTS } from './subjects'

const PAGE = '<link rel="icon" href="data:,"><canvas></canvas><script type="module" src="page.js"></script>'
let script

/** `compare` gives Three's picture of a moment, and how much of it differs from ours. */
async function open(visit, subject, { background = GREY, ...settings } = {}) {
  const { files } = await exportOf('gltf', subject, { skins: subject.skins, ...settings })
  const { page, faults } = await visit([
    ['rig.glb', [...files.values()][0]],
    ['index.html', PAGE],
    ['page.js', await (script ??= bundle('test/engines/gltf-page.js'))],
  ])
  const { canvas, draw } = framing(subject, { background })
  async function compare(animation = null, time = 0, turn = 0) {
    const png = await page.evaluate((request) => window.draw(request), { animation, time, canvas, background, turn })
    const picture = decode(Buffer.from(png, 'base64'))
    return { picture, mismatch: mismatchOf(draw(animation, time), picture, background) }
  }
  return { compare, faults }
}

/** glTF has no other blend mode. */
function blendedNormally({ project, ...subject }) {
  return { ...subject, project: { ...project, slots: project.slots.map((slot) => ({ ...slot, blend: 'normal' })) } }
}

/** Squares of 40 px, back to front, each 10 px to the right of the last. */
function squares(name, layers, animations = []) {
  return {
    name,
    skins: [],
    bitmaps: new Map(layers.map(({ id, paint }) => [`${id} image`, painted(40, 40, paint)])),
    project: documentOf({
      images: layers.map(({ id }) => ({ id: `${id} image`, width: 40, height: 40 })),
      bones: layers.map(({ id, scaleX = 1 }, i) => ({ id: `${id} bone`, x: i * 10, scaleX })),
      slots: layers.map(({ id, blend = 'normal' }) => ({ id, bone: `${id} bone`, part: `${id} art`, blend })),
      parts: layers.map(({ id }) => ({ id: `${id} art`, slot: id, image: `${id} image` })),
      animations,
    }),
  }
}

for (const [name, load] of Object.entries(SUBJECTS)) {
  test(`Three draws the glTF of ${name} as we do`, async ({ visit }) => {
    const subject = blendedNormally(await load())
    const { compare, faults } = await open(visit, subject)
    for (const { name: animation, duration } of subject.project.animations.slice(0, 2))
      expect((await compare(animation, duration * 0.45)).mismatch).toBeLessThan(MOST_MISMATCH)
    expect(faults).toEqual([])
  })
}

test('swaps, fades and draw orders show in any sequence, on several pages', async ({ visit }) => {
  const { compare } = await open(visit, blendedNormally(everyFeature), { pageSide: 64 })
  for (const [animation, time] of [
    ['dance', 0.65],
    ['turn', 0.7],
    ['still', 0],
    ['dance', 0.85],
  ])
    expect((await compare(animation, time)).mismatch).toBeLessThan(MOST_MISMATCH)
})

test('a mirrored part keeps its place in a keyed order and fades, seen from any side', async ({ visit }) => {
  const layers = [
    { id: 'red', paint: () => [255, 0, 0, 255] },
    { id: 'green', paint: () => [0, 255, 0, 255], scaleX: -1 },
    { id: 'blue', paint: () => [0, 0, 255, 255] },
  ]
  const fade = (target, property) => ({ target, property, keys: [1, 0].map((value, time) => ({ time, value })) })
  const order = { target: 'slots', property: 'order', keys: [{ time: 0.5, value: [{ slot: 'red', after: 'blue' }] }] }
  const tracks = [order, fade('blue', 'alpha'), fade('green', 'green')]
  const { compare } = await open(visit, squares('order', layers, [{ id: 'shuffle', loop: false, tracks }]))
  for (const turn of [0, 1, -1, Math.PI]) {
    for (const time of [0, 0.4, 0.6])
      expect((await compare('shuffle', time, turn)).mismatch).toBeLessThan(MOST_MISMATCH)
  }
})

for (const [blend, background] of Object.entries({ additive: '#000000', screen: '#000000', multiply: '#ffffff' })) {
  test(`${blend} art is right on ${background}, and its ground does not show on grey`, async ({ visit }) => {
    const ground = blend === 'multiply' ? 255 : 0
    const paint = (x, y) => (y < 20 ? [ground, ground, ground, 255] : [x * 6, 120, 200, 255])
    const subject = squares(blend, [{ id: 'light', blend, paint }])
    expect((await (await open(visit, subject, { background })).compare()).mismatch).toBeLessThan(MOST_MISMATCH)
    const { data, width, height, channels } = (await (await open(visit, subject)).compare()).picture
    const at = (Math.floor(height / 4) * width + Math.floor(width / 2)) * channels
    expect([...data.subarray(at, at + 3)]).toEqual([0x60, 0x60, 0x60])
  })
}

for (const trim of [true, false]) {
  test(`glTF art has no fringe or bleed, with trimming ${trim ? 'on' : 'off'}`, async ({ visit }) => {
    const { picture, mismatch } = await (await open(visit, atlasPitfalls, { trim, background: '#ffffff' })).compare()
    expect(flawsIn(picture)).toEqual([])
    expect(mismatch).toBeLessThan(MOST_MISMATCH)
  })
}
