import { describe, expect, test } from 'vitest'
import { gapOf as gapAfterImport, posedAt, readRigFrom } from '../support/rig-files'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { everyFeature } from './every-feature'
import { loadSpine, SPINE_VERSIONS } from './spine-runtime'
import { exportOf, SUBJECTS } from './subjects'

describe.each(SPINE_VERSIONS)('Spine %s', (spineVersion) => {
  async function play(subject, settings) {
    const { files, text, report } = await exportOf('spine', subject, { spineVersion, ...settings })
    const json = JSON.parse(text('.json'))
    return { files, json, report, ...loadSpine(json, text('.atlas'), spineVersion) }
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

  test('it holds between frames at 60 a second, and what jumps does so at once, also where it is baked', async () => {
    const { wear, poseAt } = await play(everyFeature)
    wear(everyFeature.skins)
    const poses = [...Array.from({ length: 60 }, (_, i) => poseAt('dance', i / 60)), poseAt('turn', 0.2497)]
    expect(worstOf(everyFeature, poses).gap).toBeLessThan(HALF_A_PIXEL)
  })

  test('IK stays IK: the sample’s foot follows a target that the game moves', async () => {
    const { skeleton, poseAt, update, applied } = await play(await SUBJECTS.sample())
    poseAt('walk', 0.2)
    const [target, shin] = ['leg-left-target', 'shin-left'].map((name) => skeleton.findBone(name))
    const local = target.pose ?? target
    local.y += 40
    update()
    expect(applied(shin).localToWorld({ x: shin.data.length, y: 0 })).toEqual({
      x: expect.closeTo(applied(target).worldX, 1),
      y: expect.closeTo(applied(target).worldY, 1),
    })
  })

  test('an artist’s keys stay as few as they were where Spine plays them well enough', async () => {
    const { json } = await play(everyFeature)
    expect(json.animations.dance.bones.spinner).toEqual({ rotate: [{ value: 0 }, { time: 1, value: 360 }] })
    expect(json.animations.dance.bones.step.rotate).toHaveLength(3)
  })

  test('events, hit polygons and points arrive', async () => {
    const { poseAt, events } = await play(everyFeature)
    const played = [0, 0.5, 1].map((time) => poseAt('dance', time))
    expect(events.map(({ data, stringValue, floatValue }) => [data.name, stringValue, floatValue])).toEqual([
      ['footfall', 'left', 0],
      ['footfall', '', 2.5],
      ['footfall', '', 0],
    ])
    const ours = posedAt(everyFeature.project, 'dance', 0.5).shapes()
    expect(played[1].shapes.map(({ vertices }) => vertices)).toEqual(
      ours.map(({ part, vertices }) =>
        [...vertices].slice(0, part.type === 'point' ? 2 : undefined).map((value) => expect.closeTo(value, 0)),
      ),
    )
  })

  test.each([true, false])('art with uneven margins lies where it did, with trimming %s', async (trim) => {
    const { poseAt, skeleton, applied } = await play(everyFeature, { trim })
    const { vertices } = poseAt().parts.find(({ slot }) => slot === 'face')
    const [xs, ys] = [0, 1].map((axis) => vertices.filter((_, i) => i % 2 === axis))
    // The 50×44 image is centred on (-4, 180). Its paint is 30×24 from (3, 15), and keeps a pixel round it.
    expect([Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]).toEqual(
      (trim ? [-27, 5, 162, 188] : [-29, 21, 158, 202]).map((edge) => expect.closeTo(edge, 3)),
    )
    expect(applied(skeleton.findSlot('face')).attachment.width).toBe(50)
  })

  test('the report names what was baked', async () => {
    const { report } = await play(everyFeature)
    expect(report.filter(({ kind }) => kind === 'baked').flatMap(({ things }) => things)).toEqual(
      expect.arrayContaining(['rope ik', 'hose ik', 'arm ik in dance', 'swing', 'tail1', 'face', 'aligned']),
    )
  })

  test('the header has the version, and a hash that changes with the rig', async () => {
    const [{ data }, same, other] = [
      await play(everyFeature),
      await play(everyFeature),
      await play(everyFeature, { rest: true }),
    ]
    expect([data.version, data.hash]).toEqual([`${spineVersion}.00`, expect.stringMatching(/^\w{8,}$/)])
    expect([same, other].map((own) => own.data.hash === data.hash)).toEqual([true, false])
  })

  test('it starts in the skins that were chosen, and can change to the others', async () => {
    const { poseAt, wear, report } = await play(everyFeature, { startSkins: ['gold'] })
    const face = () => poseAt().parts.find(({ slot }) => slot === 'face').image
    expect(face()).toBe('wink')
    wear(['iron'])
    expect(face()).toBe('limb')
    expect(report.find(({ message }) => message.includes('no starting skin')).things).toEqual(['gold'])
  })
})

test.each([
  ['standard', ['hero.json', 'hero.atlas', 'hero.png']],
  ['unity', ['hero.json', 'hero.atlas.txt', 'hero.png']],
  ['godot', ['hero.spine-json', 'hero.atlas', 'hero.png']],
])('the %s endings', async (spineEndings, names) => {
  const { files } = await exportOf('spine', { ...everyFeature, name: 'hero' }, { spineEndings })
  expect([...files.keys()]).toEqual(names)
})

test('our own importer reads it back, pixel for pixel and on several pages', async () => {
  const { files, text } = await exportOf('spine', everyFeature, { pageSide: 64 })
  const { poseAt } = loadSpine(JSON.parse(text('.json')), text('.atlas'))
  expect([...files.keys()].filter((name) => name.endsWith('.png')).length).toBeGreaterThan(1)
  const { project, art } = await readRigFrom(Object.fromEntries(files))
  expect(art.get('art/head.png')).toEqual(everyFeature.bitmaps.get('head'))
  const { parts, ...pose } = poseAt('dance', 0.5)
  expect(gapAfterImport(project, pose).gap).toBeLessThan(HALF_A_PIXEL)
})
