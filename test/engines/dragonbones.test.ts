import { describe, expect, test } from 'vitest'
import { pointsOf } from '../../shared/math/polygon'
import { reportLines } from '../../shared/report'
import { tween } from '../support/documents'
import { gapOf, posedAt, readRigFrom } from '../support/rig-files'
import { HALF_A_PIXEL, momentsOf, worstOf } from './agreement'
import { keys } from './case-subjects'
import { CASES, QUAD, subjectOf } from './dragonbones-cases'
import { loadDragonBones } from './dragonbones-runtime'
import { everyFeature } from './every-feature'
import { atlasPitfalls } from './pictures'
import { exportOf, SUBJECTS } from './subjects'

/** Exports with the usual settings, by subject. Many tests share one. */
const exported = new Map()

async function play(subject, settings?) {
  const { project } = subject
  if (!settings && !exported.has(project)) exported.set(project, await exportOf('dragonbones', subject))
  const { files, report } = settings ? await exportOf('dragonbones', subject, settings) : exported.get(project)
  return { files, report: reportLines(report).join('\n'), ...loadDragonBones(files, subject.skins[0]) }
}

function expectAgreement(subject, poseAt, label = '') {
  const moments = momentsOf(subject.project)
  const worst = worstOf(subject, [poseAt(), ...moments.map(({ animation, time }) => poseAt(animation, time))])
  expect(worst.gap, label + JSON.stringify(worst)).toBeLessThan(HALF_A_PIXEL)
}

const close = (numbers, digits = 2) => numbers.map((value) => expect.closeTo(value, digits))

describe('DragonBones plays as we do, on every frame,', () => {
  test.each(Object.entries({ ...SUBJECTS, ...CASES }))('%s', async (_, load) => {
    const subject = await load()
    const { poseAt, armature, json } = await play(subject)
    expectAgreement(subject, poseAt)
    // The runtime has no animation shorter than a frame.
    const { animations } = armature.armatureData
    expect(
      subject.project.animations.map(({ name }) => [animations[name].duration, animations[name].playTimes]),
    ).toEqual(
      subject.project.animations.map(({ duration, loop }) => [
        expect.closeTo(duration || 1 / json.frameRate, 4),
        loop ? 0 : 1,
      ]),
    )
  })

  test.each([[[]], [['iron']]])('in the skins %j', async (skins) => {
    const subject = { ...everyFeature, skins }
    expectAgreement(subject, (await play(subject)).poseAt)
  })

  test('in skins that were put on for the export', async () => {
    const skins = ['gold', 'iron']
    const { poseAt } = await play({ ...everyFeature, skins: [] }, { skins })
    expectAgreement({ ...everyFeature, skins }, poseAt)
  })

  test('from an atlas of several pages', async () => {
    const { files, poseAt } = await play(everyFeature, { pageSide: 64, padding: 12 })
    expect([...files.keys()]).toEqual(
      expect.arrayContaining(
        ['_ske.json', '_tex.json', '_tex.png', '_tex_2.json', '_tex_2.png'].map((end) => `every feature${end}`),
      ),
    )
    expectAgreement(everyFeature, poseAt)
  })
})

describe('in a game', () => {
  test('a leg of the sample follows its target when code moves that', async () => {
    const { armature, advance, poseAt } = await play(await SUBJECTS.sample())
    const ankleIn = ({ bones: { 'shin-left': shin } }) => [shin[4] + shin[0] * 68, shin[5] + shin[1] * 68]
    const [x, y] = ankleIn(poseAt('idle', 0.5))
    const target = armature.getBone('leg-left-target')
    Object.assign(target.offset, { x: 30, y: 40 })
    target.invalidUpdate()
    advance(0)
    expect(ankleIn(poseAt())).toEqual(close([x + 30, y + 40]))
  })

  test('a curve stays one pair of keys', async () => {
    const tracks = [tween('root', 'x', 0, 50, { curve: [0.4, 0, 0.6, 0] })]
    const { json } = await play(subjectOf({ animations: [{ id: 'a', tracks }] }))
    expect(json.armature[0].animation[0].bone).toEqual([
      {
        name: 'root',
        translateFrame: [
          { duration: 30, curve: [0.4, 0, 0.6, 1] },
          { duration: 0, x: 50 },
        ],
      },
    ])
  })

  test('a turn from 0° to 360° is at 180° half-way', async () => {
    const { poseAt } = await play(everyFeature)
    expect(poseAt('dance', 0.5).bones.spinner.slice(0, 2)).toEqual(close([-1, 0]))
  })

  test('a loop holds its last key until it starts again', async () => {
    const tracks = [keys('root', 'x', [0, 0], [0.5, 40])]
    const { armature, advance, poseAt } = await play(subjectOf({ animations: [{ id: 'a', tracks }] }))
    armature.animation.play('a')
    const places = [0.9, 0.35].map((seconds) => (advance(seconds), poseAt().bones.root[4]))
    expect(places).toEqual(close([40, 20]))
  })

  test('an image swap does not outlast its animation', async () => {
    const { poseAt } = await play({ ...everyFeature, skins: [] })
    const faceAt = (...moment) => poseAt(...moment).parts.find(({ slot }) => slot === 'face').image
    expect([faceAt('turn', 0), faceAt('turn', 0.6), faceAt('still', 0)]).toEqual(['head', 'wink', 'head'])
  })

  test.each([true, false])('paint with uneven margins is in its place, with trimming %s', async (trim) => {
    const { poseAt } = await play(atlasPitfalls, { trim })
    const [from, , to] = pointsOf(poseAt().parts[3].vertices)
    // In the image, 30 × 20 px about x = 102: all of it, or the paint at (21, 3), 6 × 4 px, and a pixel round that.
    const [left, bottom, right, top] = trim ? [107, 2, 115, 8] : [87, -10, 117, 10]
    expect([from.x, from.y, to.x, to.y]).toEqual(
      close([left * 4 + 0.3, bottom * 4 + 0.4, right * 4 + 0.3, top * 4 + 0.4]),
    )
  })

  test('events come once each, with their values', async () => {
    const { poseAt, events } = await play(everyFeature)
    for (let frame = 0; frame <= 30; frame++) poseAt('dance', frame / 30)
    expect(events).toEqual([
      { name: 'footfall', time: 0.1, values: ['left'] },
      { name: 'footfall', time: 0.6, values: [2.5] },
      { name: 'footfall', time: 0.9, values: [] },
    ])
  })

  test('a hit polygon is hit where it lies, however far from its bone, until it is put away', async () => {
    const { armature, poseAt } = await play(
      subjectOf({
        slots: [{ id: 'body', bone: 'root', part: 'box' }],
        parts: [{ id: 'box', slot: 'body', type: 'polygon', points: [100, -50, 140, -50, 100, -90] }],
        animations: [{ id: 'a', tracks: [tween('root', 'y', 0, 200), keys('body', 'part', [0.8, null])] }],
      }),
    )
    const hits = (...points) => points.map(([x, y]) => armature.containsPoint(x, y)?.name ?? null)
    expect(hits([105, -55], [135, -52], [135, -85], [105, 55])).toEqual(['body', 'body', null, null])
    poseAt('a', 0.5)
    expect(hits([105, -55], [105, 45])).toEqual([null, 'body'])
    poseAt('a', 0.9)
    expect(hits([105, 125])).toEqual([null])
  })

  test('a point is a bone', async () => {
    const { poseAt } = await play(everyFeature)
    const [a, b, c, d, x, y] = posedAt(everyFeature.project, 'dance', 0.5).world('aimer')
    const [cos, sin] = [Math.cos(Math.PI / 9), Math.sin(Math.PI / 9)]
    const { muzzle } = poseAt('dance', 0.5).bones
    expect(muzzle.slice(0, 2)).toEqual(close([a * cos + c * sin, b * cos + d * sin]))
    expect(muzzle.slice(4)).toEqual(close([x + a * 44, y + b * 44], 0))
  })
})

describe('an export', () => {
  test('gives the same bytes every time', async () => {
    const [first, second] = [await play(everyFeature), await play(structuredClone(everyFeature))]
    expect(second.files).toEqual(first.files)
  })

  test('says what was baked and what was changed', async () => {
    const { report, json } = await play(everyFeature)
    expect(json.armature[0].ik.map(({ name }) => name)).toEqual(['leg ik', 'arm ik'])
    for (const line of [
      /^Baked.*\(rope ik, hose ik\)/m,
      /^Baked.*\(aim\)/m,
      /^Baked.*leg ik in turn/m,
      /^Baked.*\(copy\)/m,
      /^Baked.*\(swing\)/m,
      /^Changed.*\(muzzle\)/m,
    ])
      expect(report).toMatch(line)
  })

  test('says what the runtimes cannot show', async () => {
    const { report } = await play(
      subjectOf({
        filter: 'crisp',
        slots: [{ id: 'flame', bone: 'root', part: 'mesh', blend: 'additive' }],
        parts: [{ id: 'mesh', slot: 'flame', ...QUAD }],
        animations: [{ id: 'odd', tracks: [keys('root', 'x', [0, 0], [0.51, 9])] }],
      }),
    )
    for (const line of [/^Left out.*nearest/m, /^Approximate.*\(flame\)/m, /^Approximate.*\(odd\)/m])
      expect(report).toMatch(line)
  })

  test('never makes a path of a name', async () => {
    const { files } = await play(await SUBJECTS['odd names']())
    expect([...files.keys()]).toEqual(['_ske.json', '_tex.json', '_tex.png'].map((end) => `_a_ _b__日本${end}`))
  })

  test('renames what the runtime would take for its own', async () => {
    const subject = subjectOf(
      {
        images: [{ id: 'red', path: 'valueOf.png', width: 20, height: 10 }],
        bones: [{ id: 'root', name: '__proto__' }],
        slots: [{ id: 'slot', name: 'constructor', bone: 'root', part: 'mesh' }],
        parts: [{ id: 'mesh', name: 'toString', slot: 'slot', ...QUAD }],
        skins: [{ id: 'default' }],
        animations: [{ id: 'a', name: 'toString', tracks: [tween('root', 'x', 0, 30)] }],
      },
      'constructor',
    )
    const { poseAt, report } = await play(subject)
    const { bones, parts } = poseAt('toString 2', 1)
    expect(bones['__proto__ 2']).toEqual(close([1, 0, 0, 1, 30, 0]))
    expect(parts).toMatchObject([{ slot: 'constructor 2', image: 'valueOf 2' }])
    expect(report).toContain('default is default 2')
  })

  test.each(['every feature', 'sample'])('of %s comes back through our own reader', async (name) => {
    const subject = await SUBJECTS[name]()
    const { files } = await play(subject)
    const { project } = await readRigFrom(Object.fromEntries(files))
    const gaps = momentsOf(subject.project).map(({ animation, time }) => {
      const posed = posedAt(subject.project, animation, time, subject.skins)
      const bones = Object.fromEntries(subject.project.bones.map((bone) => [bone.name, posed.world(bone.id)]))
      return { animation, time, ...gapOf(project, { animation, time, bones }, subject.skins) }
    })
    const worst = gaps.reduce((a, b) => (b.gap > a.gap ? b : a))
    expect(worst.gap, JSON.stringify(worst)).toBeLessThan(HALF_A_PIXEL)
  })
})

describe('the runtime’s 16-bit tables', () => {
  /** Strips of 1,000 vertices, each of which takes 4,000 places. */
  function withMeshes(count, animations = []) {
    const points = Array.from({ length: 1000 }, (_, i) => [(i >> 1) / 25 - 10, i % 2 === 0 ? -5 : 5]).flat()
    const triangles = Array.from({ length: 998 }, (_, i) => [i, i + 1, i + 2]).flat()
    const ids = Array.from({ length: count }, (_, i) => `strip ${i}`)
    return subjectOf({
      slots: ids.map((id) => ({ id: `${id} slot`, bone: 'root', part: id })),
      parts: ids.map((id, y) => ({
        id,
        slot: `${id} slot`,
        ...QUAD,
        points,
        triangles,
        outline: [[0, 998, 999, 1]],
        y,
      })),
      animations,
    })
  }

  /** Each bone's curve takes a place for each of the 6,000 frames. */
  function withCurves(count) {
    const bones = Array.from({ length: count }, (_, i) => ({ id: `bone ${i}` }))
    const tracks = bones.map(({ id }, i) => keys(id, 'x', [0, 0, { curve: [0.4, 0, 0.6, 0] }], [200, 20 + i]))
    return subjectOf({ bones, animations: [{ id: 'long', duration: 200, tracks }] })
  }

  function withDeforms(count) {
    const shapes = Array.from({ length: count }, (_, i) => [i / 30, new Array(2000).fill(i % 2 === 0 ? 0 : 5)])
    const tracks = ['strip 0', 'strip 1'].map((id) => keys(id, 'deform', ...shapes))
    return withMeshes(2, [{ id: 'ripple', duration: 1.2, tracks }])
  }

  test.each([
    ['meshes', withMeshes, 17, [], 'the meshes have more vertices and weights than DragonBones can hold'],
    ['curves', withCurves, 10, ['long', 150], '"long" has more keys than DragonBones can hold'],
    ['deform keys', withDeforms, 32, ['ripple', 0.5], '"ripple" deforms more vertices than DragonBones can hold'],
  ])('are filled with %s, and one more is refused', async (_, rigOf, most, moment, reason) => {
    const subject = rigOf(most)
    const { poseAt } = await play(subject)
    expect(worstOf(subject, [poseAt(...moment)]).gap).toBeLessThan(HALF_A_PIXEL)
    await expect(play(rigOf(most + 1))).rejects.toThrow(reason)
  })
})
