import { expect, test } from 'vitest'
import type { ExportSettings } from '../../../shared/formats/format'
import { tween } from '../../support/documents'
import { pattern, readPng, RED } from '../../support/pixels'
import { disc, exported, playApng, pngFrames, sum, type Scene } from './animated-images'

const play = async (scene: Scene, settings?: Partial<ExportSettings>) =>
  playApng((await exported('apng', scene, settings)).files[0])

const sliding = (animation: object = {}): Scene => ({
  art: { still: pattern(40, 30), art: disc(6, RED, 4) },
  animations: [{ id: 'slide', fps: 6, tracks: [tween('art bone', 'x', 0, 36)], ...animation }],
})

test.each<[Scene['filter'], Partial<ExportSettings>]>([
  ['smooth', {}],
  ['smooth', { scale: 0.7, fps: 11 }],
  ['smooth', { background: '#102030' }],
  ['crisp', { scale: 3 }],
])('%s frames with %j are the PNG frames', async (filter, settings) => {
  const scene = { ...sliding(), filter }
  expect((await play(scene, settings)).frames).toEqual(await pngFrames(scene, settings))
})

test('a reader that cannot animate shows the first frame', async () => {
  const { files } = await exported('apng', sliding())
  expect(readPng(files[0])).toEqual((await pngFrames(sliding()))[0])
})

test('only what changes is stored', async () => {
  // The disc is 12 px wide and moves by 6.
  expect((await play(sliding())).patches.slice(1)).toEqual(Array(5).fill([18, 12]))
})

test.each([
  [30, 1, [1, 30]],
  [240, 0.25, [1, 240]],
  [29.97, 3000 / 2997, [100, 2997]],
  [30000 / 1001, 1.001, [1001, 30000]],
])('delays at %d fps are exact', async (fps, duration, delay) => {
  const { delays } = await play(sliding({ duration }), { fps })
  expect(delays).toEqual(Array(Math.round(fps * duration)).fill(delay))
})

test('the last frame of a loop ends with the animation', async () => {
  const { delays, loops } = await play(sliding(), { fps: 29.97 })
  expect([delays, loops]).toEqual([[...Array(29).fill([100, 2997]), [2997 - 2900, 2997]], true])
})

test('an animation that does not loop plays once, to its last pose', async () => {
  const scene = sliding({ loop: false })
  expect(await play(scene)).toMatchObject({ plays: 1, delays: Array(7).fill([1, 6]), frames: await pngFrames(scene) })
})

test('equal frames are stored once, as far as the delay stays exact', async () => {
  expect((await play(sliding({ fps: 2, duration: 4 }))).delays.map(([n, d]) => n / d)).toEqual([0.5, 0.5, 3])
  const { delays } = await play(
    { art: { art: pattern(8, 8) }, animations: [{ id: 'hold', duration: 50 }] },
    { fps: 29.97 },
  )
  expect(delays.length).toBeLessThan(5)
  expect(sum(delays.map(([n, d]) => n / d))).toBeCloseTo(50, 9)
})
