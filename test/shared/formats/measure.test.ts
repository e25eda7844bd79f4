/** The measuring of a bake, on keys that are wrong by a known amount. */
import { expect, test } from 'vitest'
import { bake } from '../../../shared/formats/bake'
import { Comparison } from '../../../shared/formats/bake/compare'
import { measureAnimation } from '../../../shared/formats/bake/measure'
import { noteGaps } from '../../../shared/formats/bake/notes'
import { Playback } from '../../../shared/formats/bake/playback'
import { DEFAULT_SETTINGS } from '../../../shared/formats/format'
import { SPINE } from '../../../shared/formats/spine/write/target'
import { Report } from '../../../shared/report'
import { documentOf, tween } from '../../support/documents'
import { pattern } from '../../support/pixels'

const project = documentOf({
  images: [{ id: 'art', width: 8, height: 8 }],
  bones: [{ id: 'arm' }],
  skins: [{ id: 'long' }],
  slots: [{ id: 'slot', bone: 'arm', part: 'stick' }],
  parts: [
    { id: 'stick', slot: 'slot', image: 'art' },
    { id: 'long stick', name: 'stick', skin: 'long', slot: 'slot', image: 'art', x: 996 },
  ],
  animations: [{ id: 'slide', fps: 10, tracks: [tween('arm', 'x', 0, 100)] }],
})

const track = (property, ...keys) => ({
  target: 'arm',
  properties: [property],
  keys: keys.map(([time, value]) => ({ time, values: [value], curve: 'linear' })),
})

function measured(...tracks) {
  const baking = bake(
    { project, name: 'rig', bitmaps: new Map([['art', pattern(8, 8)]]), settings: DEFAULT_SETTINGS },
    SPINE,
  )
  let step = baking.next()
  while (!step.done) step = baking.next()
  const comparison = new Comparison(project, step.value, new Playback(step.value, SPINE), SPINE)
  const baked = { ...step.value.animations[0], tracks }
  const measurement = measureAnimation(comparison, { animation: project.animations[0], baked, target: SPINE }, 0)
  const report = new Report()
  const warnings = [...noteGaps(report, [measurement], SPINE)].map(({ message }) => message)
  return { ...measurement, warnings, line: report.entries[0].message }
}

test('a gap within the bounds is reported, and brings no warning', () => {
  const { line, warnings } = measured(track('x', [0, 0.395], [1, 100.395]))
  expect([line, warnings]).toEqual([
    'The worst gap from Sinew’s own pose is 0.40 px on frames, and 0.40 px between them.',
    [],
  ])
})

test('past half a pixel on a frame, the warning says where', () => {
  const { warnings } = measured(track('x', [0, 0], [0.3, 30.595], [1, 100]))
  expect(warnings).toEqual([expect.stringMatching(/up to 0\.60 px off on frames: “.+” in “slide” at 0\.300 s/)])
})

test('a swing between two frames that are right is found', () => {
  const { onFrames, between, warnings } = measured(track('x', [0, 0], [0.5, 50], [0.55, 58], [0.6, 60], [1, 100]))
  expect([onFrames.pixels, between.pixels]).toEqual([expect.closeTo(0, 2), expect.closeTo(3, 0.5)])
  expect(warnings).toEqual([expect.stringMatching(/off between frames: .* at 0\.5[45]\d s/)])
})

test('art is measured in every skin, however far it is from its bone', () => {
  const { onFrames } = measured(track('x', [0, 0], [1, 100]), track('scaleX', [0, 1.001]))
  expect(onFrames).toMatchObject({ thing: 'stick', pixels: expect.closeTo(1, 2) })
})

test('keys that are no numbers are never taken for right', () => {
  expect(measured(track('x', [0, NaN])).onFrames.pixels).toBe(Infinity)
})
