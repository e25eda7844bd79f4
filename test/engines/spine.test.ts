import { expect, test } from 'vitest'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { loadSpine } from './spine-runtime'
import { exportOf, SUBJECTS } from './subjects'

async function play(subject, settings) {
  const { text, report } = await exportOf('spine', subject, settings)
  const json = JSON.parse(text('.json'))
  return { json, report, ...loadSpine(json, text('.atlas')) }
}

test.each(Object.keys(SUBJECTS))('Spine plays %s as we do, on every frame', async (name) => {
  const subject = await SUBJECTS[name]()
  const { wear, poseAt, data } = await play(subject)
  wear(subject.skins)
  const worst = worstOf(subject, [
    poseAt(),
    ...momentsOf(subject.project).map(({ animation, time }) => poseAt(animation, time)),
  ])
  expect(worst.gap, JSON.stringify(worst)).toBeLessThan(HALF_A_PIXEL)
  expect(data.animations.map(({ duration }) => duration)).toEqual(
    subject.project.animations.map(({ duration }) => expect.closeTo(duration, 4)),
  )
})
