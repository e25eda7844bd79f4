import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { setDelay } from '../../shared/edit/animations'
import { generateMesh } from '../../shared/edit/mesh/generate'
import { setValues, showPart } from '../../shared/edit/pose'
import { remove } from '../../shared/edit/remove'
import { validateProject } from '../../shared/model/parse'
import { Posed } from '../../shared/pose/posed'
import { deformTrack, field, oval, STRIP } from '../shared/edit/bending'
import { documentOf } from '../support/documents'
import { expectNear } from '../support/numbers'
import { accept } from './driver'
import {
  anyFrame,
  anyTracks,
  END,
  forEach,
  frameOf,
  framesFrom,
  openAnimation,
  poseOn,
  rigWith,
  timeOf,
} from './random-motion'

const ramp = (target, property, ...keys) => ({
  target,
  property,
  keys: keys.map(([frame, value]) => ({ time: timeOf(frame), value })),
})

describe('a paste', () => {
  const cases = { a: anyFrame, b: anyFrame, at: anyFrame, into: fc.constantFrom('a', 'a', 'b') }

  test.each([false, true])('changes no frame outside its span (closed loop: %s)', (closed) =>
    forEach({ ...cases, tracks: anyTracks(closed), skipped: anyFrame }, async ({ tracks, a, b, at, into, skipped }) => {
      const project = rigWith(tracks)
      const { editor, choose, keys, seek } = await openAnimation(project)
      const [from, to] = choose((frame) => frame >= Math.min(a, b) && frame <= Math.max(a, b) && frame !== skipped)
      fc.pre(from < to)
      keys('Mod+C')
      editor.playback.chooseAnimation(into)
      seek(at)
      keys('Mod+V')
      validateProject(editor.project)
      // The last frame of a closed loop is its first again. All the keys of an animation make a copy of it.
      const isCopy = into === 'b' && at === 0 && from === 0
      const outside = framesFrom(0, at === 0 ? END - 1 : END).filter((frame) => frame < at || frame > at + to - from)
      for (const frame of isCopy ? [] : outside)
        expectNear(poseOn(editor.project, frame, into), poseOn(project, frame, into), 0.02)
      expect(editor.selection.keys.size).toBeGreaterThan(0)
    }),
  )

  test('changes none among keys that lie between frames, plain or mirrored', () =>
    forEach(
      { ...cases, tracks: anyTracks(true), how: fc.constantFrom('Mod+V', 'Mod+Alt+V') },
      async ({ tracks, b, at, how }) => {
        const project = rigWith(tracks, { fps: 24 })
        const { editor, choose, keys, seek } = await openAnimation(project)
        const [from, to] = choose((frame) => frame >= Math.min(b, 13) && frame <= Math.max(b, 13))
        fc.pre(from < to && at > 0 && at < 24)
        seek(at)
        keys('Mod+C', how)
        const start = at * 1.25
        const outside = framesFrom(0, 24)
          .map((frame) => frame * 1.25)
          .filter((frame) => frame < start || frame > start + to - from + 0.01)
        for (const frame of outside)
          expectNear(poseOn(validateProject(editor.project), frame), poseOn(project, frame), 0.02)
      },
      40,
    ))

  test('plays over its span as the copied frames did', () =>
    forEach({ ...cases, tracks: anyTracks(true) }, async ({ tracks, b, at, into }) => {
      const project = rigWith(tracks)
      const { editor, choose, keys, seek } = await openAnimation(project)
      const [from, to] = choose((frame) => frame >= Math.min(b, 13) && frame <= Math.max(b, 13))
      keys('Mod+C')
      editor.playback.chooseAnimation(into)
      seek(at)
      keys('Mod+V')
      for (const frame of framesFrom(from, to))
        expectNear(poseOn(editor.project, at + frame - from, into), poseOn(project, frame), 0.02)
    }))

  test('offers to blend with the keys next to it, in the same undo step', async () => {
    const { editor, choose, keys, seek, trackOn } = await openAnimation(
      rigWith([ramp('upper L', 'x', [0, 0], [4, 40], [30, 14])]),
    )
    const pairs = () => trackOn('upper L', 'x').keys.map((key) => [frameOf(key), Math.round(key.value)].join())
    choose((frame) => frame < 5)
    seek(10)
    keys('Mod+C', 'Mod+V')
    expect(pairs()).toEqual(['0,0', '4,40', '9,35', '10,0', '14,40', '15,29', '30,14'])
    accept(editor, 'Blend with them')
    expect([pairs(), editor.document.history.past.length]).toEqual([['0,0', '4,40', '10,0', '14,40', '30,14'], 1])
  })

  test('of one frame is keyed as a pose is, and a new curve starts from rest', async () => {
    const { editor, keys, seek, trackOn } = await openAnimation(rigWith([ramp('upper L', 'x', [5, 40])]))
    keys('Mod+A', 'Mod+C')
    editor.playback.chooseAnimation('b')
    seek(10)
    keys('Mod+V')
    expect(trackOn('upper L', 'x').keys).toMatchObject([
      { time: 0, value: 0, curve: 'linear' },
      { time: timeOf(10), value: 40 },
    ])
  })

  test('of all keys into a new animation plays as the original does, delays and length too', () =>
    forEach(
      { tracks: anyTracks(true), delay: fc.integer({ min: -9, max: 9 }), loop: fc.boolean() },
      async ({ tracks, delay, loop }) => {
        const project = setDelay(rigWith(tracks, { loop, duration: 1.2 }), 'a', 'lower L', delay)
        const { editor, keys } = await openAnimation(project)
        keys('Mod+A', 'Mod+C')
        editor.playback.chooseAnimation('b')
        keys('Mod+V')
        for (const frame of framesFrom(0, 36))
          expectNear(poseOn(editor.project, frame, 'b'), poseOn(project, frame), 0.02)
      },
      40,
    ))

  test('names a delay that would shift the other keys where it lands', async () => {
    const start = setDelay(rigWith([ramp('lower L', 'rotation', [0, 0], [5, 40])]), 'a', 'lower L', 3)
    const { editor, keys, notice, animation } = await openAnimation(
      setValues(start, { animation: 'b', time: 0.9 }, 'lower L', { rotation: 9 }),
    )
    keys('Mod+A', 'Mod+C')
    editor.playback.chooseAnimation('b')
    keys('Mod+V')
    expect([animation().delays, notice()]).toEqual([[], expect.stringContaining('the delay of “lower L”')])
  })

  test('carries deform keys over to the vertices that the mesh has now', () =>
    forEach(
      { slope: fc.integer({ min: 1, max: 30 }), detail: fc.constantFrom(0, 0.1, 0.3) },
      async ({ slope, detail }) => {
        const lean = (x) => [0, (slope * x) / 100]
        const { editor, keys, trackOn } = await openAnimation(
          rigWith([deformTrack([0, []], [0.5, field(STRIP, lean)])]),
        )
        keys('Mod+A', 'Mod+C')
        editor.edits.apply('Mesh', (project) => generateMesh(project, 'art', oval, detail))
        editor.playback.chooseAnimation('b')
        keys('Mod+V')
        expectNear(trackOn('art', 'deform')?.keys[1].value ?? [], field(editor.project.parts[0], lean), 0.02)
      },
      8,
    ))

  test('names whatever was deleted since, and places the rest', () =>
    forEach(
      { gone: fc.subarray(['lower L', 'shut', 'art', 'reach'], { minLength: 1 }), isPose: fc.boolean() },
      async ({ gone, isPose }) => {
        const { editor, keys, notice, trackOn } = await openAnimation(
          rigWith([
            ramp('upper L', 'x', [0, 5], [9, 7]),
            ramp('lower L', 'rotation', [0, 30]),
            ramp('reach', 'mix', [0, 0.5]),
            ramp('eyes', 'part', [0, 'shut'], [4, 'half']),
            deformTrack([0, field(STRIP, () => [0, 1])]),
          ]),
        )
        keys(...(isPose ? ['Mod+Shift+C'] : ['Mod+A', 'Mod+C']))
        editor.edits.apply('Delete', (project) => remove(project, gone))
        editor.playback.chooseAnimation('b')
        keys('Mod+V')
        const named = ['lower L', 'shut', 'art', 'reach'].filter((id) =>
          notice().includes(id === 'shut' ? 'part swaps of “eyes”' : `“${id}”`),
        )
        expect([named, trackOn('upper L', 'x').keys[0].value]).toEqual([gone, 5])
        if (!isPose) expect(trackOn('eyes', 'part').keys.at(-1).value).toBe('half')
      },
      20,
    ))
})

describe('the walk in six steps', () => {
  const SIDES = ['left', 'right']
  const LIMBS = ['thigh', 'shin', 'foot', 'arm', 'hand']
  const POSABLE = ['hips', 'chest', ...SIDES.flatMap((side) => LIMBS.map((limb) => `${limb} ${side}`))]
  const angle = fc.noBias(fc.integer({ min: -30, max: 30 }))
  const angles = (count) => fc.array(angle, { minLength: count, maxLength: count })

  /** Seen from the side. Its limbs rest in different poses, as in a painting. With `ik`, targets lead its legs. */
  function biped(ik, [...rest]) {
    const limbs = SIDES.flatMap((side, i) => [
      { id: `thigh ${side}`, parent: 'hips', x: i * 12, length: 60, rotation: -90 + rest.pop() },
      { id: `shin ${side}`, parent: `thigh ${side}`, x: 60, length: 60, rotation: -40 + rest.pop() },
      { id: `foot ${side}`, parent: `shin ${side}`, x: 60, length: 20, rotation: 90 + rest.pop() },
      { id: `arm ${side}`, parent: 'chest', x: 50, y: i * 9, length: 40, rotation: 180 + rest.pop() },
      { id: `hand ${side}`, parent: `arm ${side}`, x: 40, length: 20, rotation: rest.pop() },
      { id: `target ${side}`, parent: 'root', x: rest.pop(), y: 50 },
    ])
    return documentOf({
      images: [{ id: 'paint', width: 8, height: 8 }],
      bones: [
        { id: 'root' },
        { id: 'hips', parent: 'root', y: 120 },
        { id: 'chest', parent: 'hips', rotation: 90, length: 60 },
        { id: 'tail', parent: 'hips', rotation: 180, length: 30 },
        { id: 'tail tip', parent: 'tail', x: 30, length: 30 },
        ...limbs.filter(({ id }) => ik || !id.startsWith('target')),
      ],
      slots: SIDES.map((side) => ({ id: `palm ${side}`, bone: `hand ${side}`, part: `fist ${side}` })),
      parts: SIDES.flatMap((side) =>
        ['fist', 'flat'].map((name) => ({ id: `${name} ${side}`, slot: `palm ${side}`, image: 'paint' })),
      ),
      constraints: (ik ? SIDES : []).map((side) => ({
        id: `leg ${side}`,
        bones: [`thigh ${side}`, `shin ${side}`],
        target: `target ${side}`,
        bend: -1,
      })),
      animations: [{ id: 'a', duration: timeOf(32) }],
    })
  }

  /** Where each bone points, and how high the hips are. With `swapped`, each side is read from the other. */
  function stance(project, frame, swapped = false) {
    const posed = new Posed(project, { animation: 'a', time: frame / 30 })
    const sides = swapped ? SIDES.toReversed() : SIDES
    const bones = ['chest', ...sides.flatMap((side) => LIMBS.map((limb) => `${limb} ${side}`))]
    return [
      posed.joint('hips').y / 100,
      ...bones.flatMap((bone) => posed.world(bone).slice(0, 2)),
      ...sides.map((side) => Number(posed.partIn(`palm ${side}`).startsWith('flat'))),
    ]
  }

  function pose(editor, name, amount) {
    const bone = editor.project.constraints.find(({ bones }) => bones.includes(name))?.target ?? name
    const { x, y, rotation } = editor.project.bones.find(({ id }) => id === bone)
    const values = bone === name ? (name === 'hips' ? { y: y + amount / 3 } : { rotation: rotation + amount }) : {}
    editor.edits.apply('Pose', (project) =>
      setValues(project, editor.moment, bone, bone === name ? values : { x: x + amount, y: y + amount / 3 }),
    )
  }

  test('is right with any subset of bones keyed', () =>
    forEach(
      {
        ik: fc.boolean(),
        rest: angles(12),
        amounts: angles(24),
        contact: fc.subarray(POSABLE),
        passing: fc.subarray(POSABLE),
        opensHand: fc.boolean(),
      },
      async ({ ik, rest, amounts: [...amounts], contact, passing, opensHand }) => {
        fc.pre(contact.length + passing.length > 0)
        const { editor, keys, seek } = await openAnimation(biped(ik, rest))
        for (const bone of contact) pose(editor, bone, amounts.pop())
        seek(8)
        for (const bone of passing) pose(editor, bone, amounts.pop())
        if (opensHand)
          editor.edits.apply('Swap', (project) => showPart(project, editor.moment, 'palm left', 'flat left'))
        const posed = editor.project
        const posedFrames = passing.length > 0 || opensHand ? [0, 8] : [0]

        keys('Mod+A', 'Mod+C')
        seek(16)
        keys('Mod+Shift+V')
        for (const frame of posedFrames.length > 1 ? framesFrom(0, 15) : [0])
          expectNear(stance(editor.project, frame), stance(posed, frame), 1e-3)

        keys('C', 'Mod+A', '5')
        editor.selection.set(['tail'])
        keys('S')
        const walk = validateProject(editor.project)
        for (const frame of posedFrames) expectNear(stance(walk, frame), stance(posed, frame), 1e-3)
        for (const frame of framesFrom(0, 31).map((half) => half / 2))
          expectNear(stance(walk, frame + 16), stance(walk, frame, true), 1e-3)
        // It never jumps: just before each frame, all but the two swaps of parts are nearly as on that frame.
        for (const frame of framesFrom(1, 32))
          expectNear(stance(walk, frame - 0.01).slice(0, -2), stance(walk, frame % 32).slice(0, -2), 0.01)
      },
    ))

  test('with one foot keyed, the other stays at rest up to the paste', async () => {
    const { editor, keys, seek } = await openAnimation(biped(true, Array(12).fill(0)))
    pose(editor, 'shin left', 30)
    seek(8)
    pose(editor, 'shin left', -15)
    keys('Mod+A', 'Mod+C')
    seek(16)
    keys('Mod+Shift+V')
    const xOf = (bone) => (frame) => new Posed(editor.project, { animation: 'a', time: frame / 30 }).joint(bone).x
    // The right hip is 12 px ahead of the left.
    expectNear([0, 8, 15, 16, 24].map(xOf('target right')), [0, 0, 0, 42, -3], 0.01)
    expectNear([0, 8, 15, 16, 24].map(xOf('target left')), [30, -15, -15, -12, -12], 0.01)
  })

  test('one limb’s keys among others go to its twin alone', async () => {
    const { editor, keys, seek, choose, animation } = await openAnimation(biped(false, Array(12).fill(0)))
    seek(8)
    for (const bone of ['arm left', 'thigh left']) pose(editor, bone, 20)
    const before = animation().tracks
    choose((_, { target }) => target === 'arm left')
    seek(16)
    keys('Mod+C', 'Mod+Shift+V')
    expect(animation().tracks.filter((track) => !before.includes(track))).toMatchObject([{ target: 'arm right' }])
  })
})
