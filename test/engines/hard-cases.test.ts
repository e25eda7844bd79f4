import { describe, expect, test } from 'vitest'
import { headingOf } from '../../shared/math/affine'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { loadDragonBones } from './dragonbones-runtime'
import { everyFeature } from './every-feature'
import { loadGltf } from './gltf-runtime'
import { LIMIT_JUMP_TIME, limitJump, THROUGH_ZERO, whirl } from './hard-cases'
import { PLAYERS } from './players'
import { claimedGaps, momentsBetweenFrames, TWO_PIXELS } from './random-runs'
import { exportOf } from './subjects'

const headingsAt = (poses, times) =>
  poses(times.map((time) => ({ animation: 'move', time }))).map(({ bones }) => headingOf(bones.arm))

describe.each(Object.keys(PLAYERS))('%s', (engine) => {
  const hasFreeTimes = engine !== 'DragonBones'

  test.each(Object.entries({ ...THROUGH_ZERO, 'a jump at a limit': limitJump, 'a whirl': whirl }))(
    'plays %s',
    async (_, subject) => {
      const { poses, warnings } = await PLAYERS[engine](subject)
      expect(worstOf(subject, poses(momentsOf(subject.project))).gap).toBeLessThan(HALF_A_PIXEL)
      const between = worstOf(subject, poses(momentsBetweenFrames(subject.project, 20))).gap
      if (hasFreeTimes) expect([between < TWO_PIXELS, warnings], `${between} px`).toEqual([true, []])
      else if (between > TWO_PIXELS) expect(warnings).toEqual([expect.stringContaining('between frames')])
    },
  )

  test('jumps where a limited chain does, and does not swing through', async () => {
    const { poses } = await PLAYERS[engine](limitJump)
    const next = hasFreeTimes ? LIMIT_JUMP_TIME + 1e-5 : 10 / 24
    expect(headingsAt(poses, [0.39, 0.41, next - 2e-5, next])).toEqual(
      [60, 60, 60, -60].map((angle) => expect.closeTo(angle, 1)),
    )
  })

  test('is off by what the report says', async () => {
    const subject = { ...everyFeature, skins: ['gold'] }
    const { poses, report } = await PLAYERS[engine](subject)
    const claimed = claimedGaps(report)
    const [onFrames, between] = [momentsOf(subject.project), momentsBetweenFrames(subject.project, 16)].map(
      (moments) =>
        worstOf(
          subject,
          poses(moments).map(({ parts, ...bones }) => bones),
        ).gap,
    )
    expect(Math.abs(claimed.onFrames - onFrames)).toBeLessThan(0.1)
    expect(between / claimed.between).toSatisfy((ratio) => ratio > 0.7 && ratio < 1.15)
  })
})

test('a bone that hangs from helpers needs no keys of its own where nothing is scaled', async () => {
  const { text, report } = await exportOf('spine', THROUGH_ZERO['a pop above a bone that keeps its size'])
  const { bones, animations } = JSON.parse(text('.json'))
  expect(bones.find(({ name }) => name === 'hand').parent).toBe('arm unscaled')
  expect(Object.keys(animations.wave.bones)).toEqual(['arm', 'arm unscaled'])
  expect(report.find(({ message }) => message.includes('scaled to nothing')).things).toEqual(['hand'])
})

test('bones that go through zero together stay as they are', async () => {
  const { project, ...subject } = THROUGH_ZERO['a turn above a bone that keeps its size']
  const bones = project.bones.map((bone) => ({ ...bone, inheritScale: 'full' }))
  const { text } = await exportOf('spine', { ...subject, project: { ...project, bones } })
  expect(JSON.parse(text('.json')).bones.map(({ name }) => name)).toEqual(['root', ...bones.map(({ name }) => name)])
})

test.each([
  ['gltf', async ({ files }) => (await loadGltf([...files.values()][0])).poseAt],
  ['dragonbones', ({ files }) => loadDragonBones(files).poseAt],
])('%s starts in the skins that were chosen', async (format, load) => {
  const poseAt = await load(await exportOf(format, everyFeature, { startSkins: ['gold'] }))
  const gaps = [['gold'], []].map((skins) => worstOf({ ...everyFeature, skins }, [poseAt()]).gap)
  expect(gaps.map((gap) => gap < HALF_A_PIXEL)).toEqual([true, false])
})
