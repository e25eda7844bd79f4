/** SkelForm's runtimes are not on npm, so exports are played through our importer, which is held to their poses. */
import { expect, test } from 'vitest'
import { DEFAULT_SETTINGS } from '../../shared/formats/format'
import { framePainter, planFrames } from '../../shared/formats/frames'
import { documentOf, tween } from '../support/documents'
import { posedAt } from '../support/rig-files'
import { HALF_A_PIXEL } from './agreement'
import { everyFeature, withOddNames } from './every-feature'
import { atlasPitfalls, flawsIn, framing, GREY, mismatchOf, MOST_MISMATCH } from './pictures'
import { randomSubject } from './random-rigs'
import { roundTrip, skfOf, worstGap } from './skelform-gaps'
import { SUBJECTS } from './subjects'

function expectAlike(subject, back, label = '') {
  const worst = worstGap(subject, back)
  expect(worst.gap, `${label} ${JSON.stringify(worst)}`).toBeLessThan(HALF_A_PIXEL)
}

/** Our picture of a subject and that of its round trip, in one frame. */
function picturesOf(subject, back, animation, time, { background = GREY, ...options } = {}) {
  // Blend modes are reported as left out.
  const slots = subject.project.slots.map((slot) => ({ ...slot, blend: 'normal' }))
  const { canvas, draw } = framing(
    { ...subject, project: { ...subject.project, slots } },
    { side: 400, background, ...options },
  )
  const { project, bitmaps, skins } = back
  const settings = { ...DEFAULT_SETTINGS, skins, background, scale: canvas.view[0] }
  const paint = framePainter(
    { project, bitmaps, settings },
    { ...planFrames(project, { ...settings, rest: true }), canvas },
  )
  const id = project.animations.find(({ name }) => name === animation)?.id
  return [draw(animation, time), paint({ moment: id ? { animation: id, time } : null })]
}

const thingsIn = (report, words) =>
  report.filter(({ message }) => message.includes(words)).flatMap(({ things }) => things)
const subjectOf = (spec) => ({
  name: 'rig',
  skins: [],
  bitmaps: everyFeature.bitmaps,
  project: documentOf({ images: [{ id: 'limb', width: 48, height: 16 }], ...spec }),
})
const limbOn = (bone, part = {}) => ({
  slots: [{ id: 'slot', bone, part: 'art' }],
  parts: [{ id: 'art', slot: 'slot', image: 'limb', x: 20, ...part }],
})

const made = new Map()
const featured = () => made.get('every feature') ?? roundTrip(everyFeature)

test.each(Object.keys(SUBJECTS))('%s comes back as it went, on every frame and in a picture', async (name) => {
  const subject = await SUBJECTS[name]()
  const back = await roundTrip(subject)
  made.set(name, back)
  expectAlike(subject, back)
  const { animations } = subject.project
  expect(back.project.animations.map(({ name: own, duration }) => [own, duration])).toEqual(
    animations.map(({ name: own, duration, fps }) => [own, expect.closeTo(duration || 1 / fps, 3)]),
  )
  const { name: animation, duration, fps } = animations.find(({ name: own }) => own === 'walk') ?? animations[0]
  const pictures = picturesOf(subject, back, animation, Math.round((duration * fps) / 2) / fps)
  expect(mismatchOf(...pictures)).toBeLessThan(MOST_MISMATCH)
})

test('and so do random rigs, or else the export warns', async () => {
  const warned = []
  for (let seed = 0; seed < 24; seed++) {
    const subject = randomSubject(seed)
    const back = await roundTrip(subject)
    if (back.warnings.length > 0) warned.push(seed)
    else expectAlike(subject, back, `rig ${seed}`)
  }
  expect(warned.length).toBeLessThanOrEqual(3)
})

test('and a limb whose parent turns over through a scale of 0', async () => {
  const subject = subjectOf({
    bones: [
      { id: 'body', rotation: 20 },
      { id: 'arm', parent: 'body', x: 30, rotation: 40 },
      { id: 'hand', parent: 'arm', x: 30, rotation: -70 },
    ].map((bone) => ({ ...bone, inheritScale: 'aligned' })),
    ...limbOn('hand', { rotation: 25 }),
    animations: [{ id: 'turn', tracks: [tween('body', 'scaleX', 1, -1), tween('arm', 'rotation', 0, 90)] }],
  })
  expectAlike(subject, await roundTrip(subject))
})

test('a bone that keeps its size under a parent of none keeps it here too', async () => {
  const subject = subjectOf({
    bones: [{ id: 'body' }, { id: 'halo', parent: 'body', inheritScale: 'none' }],
    ...limbOn('halo'),
    animations: [{ id: 'shrink', tracks: [tween('body', 'scaleX', 1, 0)] }],
  })
  expectAlike(subject, await roundTrip(subject))
})

test('under a mirror an angle is written as SkelForm adds it', async () => {
  const { armature } = await skfOf(
    subjectOf({
      bones: [
        { id: 'body', scaleX: -1 },
        { id: 'arm', parent: 'body', rotation: 90 },
      ],
    }),
  )
  expect(armature.bones[1]).toMatchObject({
    name: 'arm',
    rot: expect.closeTo(-Math.PI / 2, 6),
    init_rot: armature.bones[1].rot,
  })
})

test('a rig that SkelForm can hold gets a bone for its art and no more, and its sprite stays one', async () => {
  const { armature, report } = await skfOf(subjectOf({ bones: [{ id: 'arm', scaleX: 2 }], ...limbOn('arm') }))
  expect(armature.bones.map(({ name }) => name)).toEqual(['arm', 'slot: art art'])
  expect(armature.visuals[0].vertices).toBeUndefined()
  expect(report.map(({ kind }) => kind)).toEqual(['measured'])
})

test('a turn from 0 to 360 is 180 half-way, and stays two keys', async () => {
  const { armature, poseAt } = await featured()
  expect(poseAt('dance', 0.5).bones.get('spinner').slice(0, 2)).toEqual([expect.closeTo(-1, 4), expect.closeTo(0, 4)])
  const { id } = armature.bones.find(({ name }) => name === 'spinner')
  expect(armature.animations[0].keyframes.filter(({ bone_id }) => bone_id === id).map(({ value }) => value)).toEqual([
    0,
    expect.closeTo(2 * Math.PI, 6),
  ])
})

test('keys are sorted and linked, and start on frame 0, so nothing is left from the animation before', async () => {
  const { armature } = await featured()
  expect(armature.bones.every(({ id, parent_id }, i) => id === i && parent_id < i)).toBe(true)
  for (const { keyframes } of armature.animations) {
    expect(keyframes.map(({ frame }) => frame)).toEqual(keyframes.map(({ frame }) => frame).sort((a, b) => a - b))
    keyframes.forEach(({ bone_id, element, next_kf }, i) => {
      const isAlike = (other) => other.bone_id === bone_id && other.element === element
      expect(next_kf).toBe(keyframes.findIndex((other, k) => k > i && isAlike(other)))
      expect(keyframes.find(isAlike).frame).toBe(0)
    })
  }
  const [first, ...others] = armature.animations.map(
    ({ keyframes }) => new Set(keyframes.filter(({ element }) => element === 'Zindex').map(({ bone_id }) => bone_id)),
  )
  expect(first.size).toBeGreaterThan(0)
  expect(others).toEqual([first, first])
  for (const { hidden, init_hidden } of armature.bones) expect(init_hidden).toBe(hidden)
})

test.each([[[]], [['iron']], [['gold', 'iron']], [['iron', 'gold']]])(
  'styles show the parts of the skins %j',
  async (skins) => {
    expectAlike({ ...everyFeature, skins }, await featured())
  },
)

test('a chosen skin is worn from the start', async () => {
  const back = await roundTrip(everyFeature, { skins: ['gold'] })
  expectAlike(everyFeature, { ...back, poseAt: (animation, time) => back.poseAt(animation, time, []) })
})

test('a point is a bone in its place', async () => {
  const [, , , , x, y] = (await featured()).poseAt('dance', 0.5).bones.get('tip: muzzle')
  const { vertices } = posedAt(everyFeature.project, 'dance', 0.5).shapes().at(-1)
  expect(Math.hypot(x - vertices[0], y - vertices[1])).toBeLessThan(HALF_A_PIXEL)
})

test.each([{ trim: true }, { trim: false }, { pageSide: 32 }])(
  'art has no fringe, bleed or slip with %j',
  async (settings) => {
    const back = await roundTrip(atlasPitfalls, settings)
    const [ours, theirs] = picturesOf(atlasPitfalls, back, null, 0, { background: '#ffffff', scale: 1 })
    expect(flawsIn(theirs)).toEqual([])
    expect(mismatchOf(ours, theirs, '#ffffff')).toBe(0)
  },
)

test('names stay names, and the archive’s own files never take them', async () => {
  const odd = withOddNames(everyFeature)
  const { armature, entries } = made.get('odd names') ?? (await skfOf(odd))
  expect(Object.keys(entries)).toEqual(['armature.json', 'editor.json', 'atlas0.png', 'atlas1.png'])
  for (const [theirs, ours] of [
    [armature.bones, odd.project.bones],
    [armature.styles, odd.project.skins],
  ])
    expect(theirs.map(({ name }) => name)).toEqual(expect.arrayContaining(ours.map(({ name }) => name)))
})

test('the archive has no date of its making', async () => {
  const { bytes } = await featured()
  // A ZIP entry has its date at byte 12, in years from 1980, the month and the day.
  expect(new DataView(bytes.buffer, bytes.byteOffset).getUint16(12, true)).toBe((20 << 9) | (1 << 5) | 1)
})

test('the report names what was baked and what was lost', async () => {
  const { report } = await featured()
  const thingsOf = (wanted) => report.filter(({ kind }) => kind === wanted).flatMap(({ things }) => things)
  expect(thingsOf('left out').sort()).toEqual(['additive', 'body: hurt box', 'footfall', 'multiply', 'screen'])
  expect(thingsOf('baked')).toEqual(
    expect.arrayContaining([
      'leg ik',
      'copy',
      'swing',
      'face',
      'upright',
      'cloak: cloak art',
      'sheared slot: sheared art',
    ]),
  )
  expect(thingsIn(report, 'cannot shear a bone')).toEqual([expect.stringMatching(/^sheared: \d+\.\d px$/)])
})
