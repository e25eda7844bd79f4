import { decode, encode } from 'fast-png'
import { DEFAULT_SETTINGS } from '../../shared/formats/format'
import { framePainter, planFrames } from '../../shared/formats/frames'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { bundle, expect, test } from './browser'
import { CASES } from './dragonbones-cases'
import { everyFeature } from './every-feature'
import { atlasPitfalls, flawsIn, framing, GREY, mismatchOf, MOST_MISMATCH } from './pictures'
import { randomSubject } from './random-rigs'
import { exportOf, SUBJECTS } from './subjects'

const PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script type="module" src="game.js"></script>'
const REST = { animation: null, time: 0 }
const WHITE = '#ffffff'

let script
test.beforeAll(async () => {
  script = await bundle('test/engines/pixi-page.ts')
})

async function open(visit, files) {
  const { page, faults } = await visit([...files, ['index.html', PAGE], ['game.js', script]])
  const call = (name, input) => page.evaluate(([method, given]) => globalThis.game[method](given), [name, input])
  return { call, faults }
}

const pictureOf = (base64) => decode(Buffer.from(base64, 'base64'))

async function openRig(visit, subject, { settings = {}, background = GREY, ...frame } = {}) {
  const { files } = await exportOf('dragonbones', subject, settings)
  const { canvas, draw } = framing(subject, { side: 600, background, ...frame })
  const { call, faults } = await open(visit, files)
  await call('loadRig', { names: [...files.keys()], skin: subject.skins[0] })
  await call('showRig', { canvas, background })
  return { files, call, faults, draw, shoot: async (moment) => pictureOf(await call('rigPicture', moment)) }
}

/** A pair that differs is kept with the test's results. */
async function expectAlike(ours, theirs, what, background = GREY) {
  const mismatch = mismatchOf(ours, theirs, background)
  for (const [whose, picture] of mismatch < MOST_MISMATCH ? [] : Object.entries({ ours, theirs }))
    await test.info().attach(whose, { body: Buffer.from(encode(picture)), contentType: 'image/png' })
  expect(mismatch, what).toBeLessThan(MOST_MISMATCH)
}

async function expectAgreement(subject, call) {
  const worst = worstOf(subject, JSON.parse(await call('posesAt', [REST, ...momentsOf(subject.project)])))
  expect(worst.gap, `${subject.name}: ${JSON.stringify(worst)}`).toBeLessThan(HALF_A_PIXEL)
}

/** Three frames, spread over all the animations. */
function someMomentsOf({ project }) {
  const moments = momentsOf(project)
  return [0.1, 0.45, 0.62].map((share) => moments[Math.floor(moments.length * share)])
}

test.describe('DragonBones in Pixi', () => {
  for (const [name, load] of Object.entries(SUBJECTS)) {
    test(`plays and draws ${name} as we do`, async ({ visit }) => {
      const subject = await load()
      const { call, shoot, draw, faults } = await openRig(visit, subject)
      await expectAgreement(subject, call)
      for (const moment of someMomentsOf(subject))
        await expectAlike(draw(moment.animation, moment.time), await shoot(moment), JSON.stringify(moment))
      expect(faults).toEqual([])
    })
  }

  test('plays the hard cases, and random rigs', async ({ visit }) => {
    const cases = await Promise.all(Object.entries(CASES).map(async ([name, load]) => ({ ...(await load()), name })))
    const random = Array.from({ length: 20 }, (_, seed) => ({ ...randomSubject(seed), name: `random ${seed}` }))
    const subjects = [...cases, ...random]
    const exports = await Promise.all(subjects.map((subject) => exportOf('dragonbones', subject)))
    const { call, faults } = await open(
      visit,
      exports.flatMap(({ files }) => [...files]),
    )
    for (const [i, subject] of subjects.entries()) {
      await call('loadRig', { names: [...exports[i].files.keys()], skin: subject.skins[0] })
      await expectAgreement(subject, call)
    }
    expect(faults).toEqual([])
  })

  test('draws from several pages, and shows the right images after a swap and in the next animation', async ({
    visit,
  }) => {
    const subject = { ...everyFeature, skins: [] }
    const { files, shoot, draw } = await openRig(visit, subject, { settings: { pageSide: 64, padding: 12 } })
    expect([...files.keys()].filter((name) => name.endsWith('.png')).length).toBeGreaterThan(1)
    for (const [animation, time] of [
      ['dance', 0.5],
      ['still', 0],
      ['turn', 0.75],
      ['dance', 0],
    ])
      await expectAlike(draw(animation, time), await shoot({ animation, time }), `${animation} at ${time}`)
  })

  for (const trim of [true, false]) {
    test(`shows no dark edge and no bleed, and paint in its place, with trimming ${trim ? 'on' : 'off'}`, async ({
      visit,
    }) => {
      for (const scale of [0.2, 1.7]) {
        const { shoot, draw } = await openRig(visit, atlasPitfalls, { settings: { trim }, background: WHITE, scale })
        const picture = await shoot(REST)
        expect(flawsIn(picture)).toEqual([])
        await expectAlike(draw(null, 0), picture, `at ${scale}`, WHITE)
      }
    })
  }
})

test.describe('a sheet in Pixi', () => {
  const LENGTHS = { dance: 10, turn: 9, still: 3 }

  for (const [name, options] of Object.entries({
    trimmed: { trim: true },
    untrimmed: { trim: false },
    'as a grid': { layout: 'grid' as const, padding: 0 },
    'on several pages': { pageSide: 512 },
  })) {
    test(`${name} has every frame of every animation, on its pivot`, async ({ visit }) => {
      const settings = { ...DEFAULT_SETTINGS, fps: 10, scale: 0.5, ...options }
      const { files } = await exportOf('sheet', everyFeature, settings)
      const plan = planFrames(everyFeature.project, settings)
      const paint = framePainter({ ...everyFeature, settings }, plan)
      const { canvas } = plan
      const { call, faults } = await open(visit, files)
      const listed = await call('loadSheet', { name: 'every feature.json', canvas, background: GREY })
      if (options.pageSide) expect(files.size).toBeGreaterThan(4)
      else expect(listed).toEqual(LENGTHS)
      for (const { name: animation, frames } of plan.sequences) {
        const pictures = await call('sheetPictures', { animation, origin: canvas.view.slice(4) })
        expect(pictures).toHaveLength(LENGTHS[animation])
        frames.forEach((frame, i) =>
          expect(mostDifference(paint(frame), pictureOf(pictures[i])), frame.name).toBeLessThan(2),
        )
      }
      expect(faults).toEqual([])
    })
  }
})

/** In levels of 255, between a frame of ours laid on grey and a picture. Sheets are not resampled, so none may slip. */
function mostDifference({ data }, { data: theirs, channels }) {
  const grey = parseInt(GREY.slice(1, 3), 16)
  let most = 0
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    const alpha = data[pixel * 4 + 3] / 255
    for (let c = 0; c < 3; c++)
      most = Math.max(most, Math.abs(data[pixel * 4 + c] * alpha + grey * (1 - alpha) - theirs[pixel * channels + c]))
  }
  return most
}
