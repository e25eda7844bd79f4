import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { addAnimation, changeMarker, setDelay, setFrameRate, stagger } from '../../../shared/edit/animations'
import { copyKeys, pasteKeys, retarget } from '../../../shared/edit/keys/copied-tracks'
import { addEvent, renameEvents, setEventValues } from '../../../shared/edit/keys/events'
import { closeLoop, reverseKeys, scaleKeys } from '../../../shared/edit/keys/retime'
import { arrangeSlots, setValues } from '../../../shared/edit/pose'
import { reorder } from '../../../shared/edit/records'
import { remove } from '../../../shared/edit/remove'
import { applyMoves, movesBetween } from '../../../shared/model/draw-order'
import { parseProject, validateProject } from '../../../shared/model/parse'
import { serializeProject } from '../../../shared/model/serialize'
import { Posed } from '../../../shared/pose/posed'
import { documentData, documentOf } from '../../support/documents'
import { at, chosen, keysOf, moving, TIMES, track, valueAt } from './motion'

const pairs = (project, index) => keysOf(project, index).map(({ time, value }) => [time, value])
const ramp = () => moving([track('x', [0, 0], [0.1, 1], [0.2, 2], [0.6, 3])])

test('scaled keys land on frames unless they would meet there, and the animation grows', () => {
  const start = ramp()
  const scaled = (factor, snap) => scaleKeys(start, 'a', chosen(start), 0, factor, snap).project
  expect(pairs(scaled(0.6))).toEqual([
    [0, 0],
    [0.06, 1],
    [0.12, 2],
    [0.4, 3],
  ])
  expect(pairs(scaled(0.6, false))).toEqual([
    [0, 0],
    [0.06, 1],
    [0.12, 2],
    [0.36, 3],
  ])
  expect(scaled(2).animations[0].duration).toBe(1.2)
})

test('scaling a whole animation scales its length', () => {
  const start = moving([track('x', [0, 0], [0.4, 1], [1, 0])])
  expect(scaleKeys(start, 'a', chosen(start), 0, 0.5).project.animations[0].duration).toBe(0.5)
})

test('a closed loop stays closed when its first pose is changed, and opens when its last is', () => {
  const start = moving([track('x', [0, 5], [0.4, 1], [1, 5])])
  expect([0, 1].map((time) => pairs(setValues(start, at(time), 'bone', { x: 9 })).map(([, value]) => value))).toEqual([
    [9, 1, 9],
    [5, 1, 9],
  ])
})

test('reversed keys play the same motion backwards, curves and long turns too', () => {
  const start = moving([
    track('x', [0, 0, { curve: [0.1, 20, 0.4, -3] }], [0.3, 50], [1, 10]),
    track('rotation', [0, 0, { turn: 'direct' }], [0.6, 500], [1, 520]),
  ])
  const { project } = reverseKeys(start, 'a', chosen(start))
  for (const time of TIMES) {
    for (const property of ['x', 'rotation'])
      expect(valueAt(project, time, property)).toBeCloseTo(valueAt(start, 1 - time, property), 4)
  }
})

test('keys are pasted over what is in their way, into another animation, and onto another bone', () => {
  const start = ramp()
  const clip = copyKeys(start.animations[0], chosen(start, 0.1, 0.2))
  expect(pairs(pasteKeys(start, at(0.5), clip).project).slice(3)).toEqual([
    [0.4, 2.5],
    [0.5, 1],
    [0.6, 2],
    [0.7, 3],
  ])
  const other = addAnimation(start)
  const { project } = pasteKeys(other.project, { animation: other.id, time: 1 }, retarget(start, clip, ['tip']))
  expect(project.animations[1]).toMatchObject({
    duration: 1.1,
    tracks: [{ target: 'tip', keys: [{ time: 0, value: 0 }, { time: 1 }, { time: 1.1 }] }],
  })
  expect(pasteKeys(remove(start, ['bone']), at(0), clip).project.animations[0].tracks).toEqual([])
})

test('a change of frame rate keeps the timing of keys, markers and delays', () => {
  const start = setDelay(changeMarker(ramp(), 'a', null, { time: 0.3, name: 'hit' }), 'a', 'bone', 2)
  const project = setFrameRate(start, 'a', 24)
  expect(project.animations[0]).toEqual({ ...start.animations[0], fps: 24 })
})

describe('a delay', () => {
  const wave = (target) => ({ ...track('x', [0, 0], [0.5, 50], [1, 0]), target })

  test('plays a bone late, wrapping round a loop and holding before anything else', () => {
    const [looped, once] = [true, false].map((loop) => setDelay(moving([wave('bone')], { loop }), 'a', 'bone', 2))
    expect([0, 0.1, 0.2, 0.7, 1].map((time) => valueAt(looped, time))).toEqual(
      [20, 10, 0, 50, 20].map((n) => expect.closeTo(n, 6)),
    )
    expect([0.1, 0.7, 1].map((time) => valueAt(once, time))).toEqual([0, 50, 20].map((n) => expect.closeTo(n, 6)))
    expect(keysOf(looped)).toEqual(keysOf(moving([wave('bone')])))
  })

  test.each([10, 24, 30])('keeps what is posed on any frame in view on that frame, at %s frames a second', (fps) => {
    for (const delay of [1, 2, 7, -4]) {
      const start = setDelay(moving([wave('bone')], { fps }), 'a', 'bone', delay)
      for (let frame = 0; frame <= fps; frame++) {
        const time = Math.round((frame / fps) * 1e6) / 1e6
        expect(valueAt(setValues(start, at(time), 'bone', { x: 77 }), time)).toBeCloseTo(77, 1)
      }
    }
  })

  test('does not keep two poses from making a loop', () => {
    const posed = [
      [0, 10],
      [0.5, 60],
    ].reduce((project, [time, x]) => setValues(project, at(time), 'bone', { x }), setDelay(moving([]), 'a', 'bone', 2))
    for (const time of TIMES)
      expect(valueAt(closeLoop(posed, 'a'), time)).toBeCloseTo(60 - 100 * Math.abs(time - 0.5), 4)
  })

  test('is staggered onto bones without keys by giving them the rotation of the one above', () => {
    const project = stagger(moving([track('rotation', [0, 0], [0.5, 50], [1, 0])]), 'a', ['bone'], 1)
    expect(valueAt(project, 0.5, 'rotation', 'tip')).toBeCloseTo(30, 6)
  })

  test('is staggered down a chain from its first bone’s own, and goes with its bone', () => {
    const project = stagger(setDelay(moving(['bone', 'middle', 'tip'].map(wave)), 'a', 'bone', 1), 'a', ['bone'], 2)
    expect(['bone', 'middle', 'tip'].map((bone) => valueAt(project, 0.6, 'x', bone))).toEqual(
      [50, 30, 10].map((n) => expect.closeTo(n, 6)),
    )
    expect(validateProject(remove(project, ['middle'])).animations[0].delays).toEqual([{ bone: 'bone', time: 0.1 }])
  })
})

describe('the draw order', () => {
  const slots = [...'abcd'].map((id) => ({ id: `slot ${id}`, bone: 'bone' }))
  const start = () => documentOf({ bones: [{ id: 'bone' }], slots, animations: [{ id: 'a' }] })
  const orderAt = (project, time) => new Posed(project, at(time)).drawOrder().join('').replaceAll('slot ', '')
  const keyed = () => arrangeSlots(new Posed(start(), at(0.5)), (project) => reorder(project, 'slots', ['slot a'], 3))

  test('is keyed from its frame on, and leaves the rest order', () => {
    expect([orderAt(keyed(), 0.4), orderAt(keyed(), 0.5)]).toEqual(['abcd', 'bcad'])
    expect(parseProject(serializeProject(keyed())).slots).toEqual(start().slots)
  })

  test('follows a change to the rest order, and outlasts the slot that it was put in front of', () => {
    expect(orderAt(reorder(keyed(), 'slots', ['slot d'], 0), 0.5)).toBe('dbca')
    expect(orderAt(validateProject(remove(keyed(), ['slot c'])), 0.5)).toBe('bad')
  })

  test('takes one move for one slot, and the moves make any order', () => {
    expect(movesBetween([...'abcde'], [...'bcdea'])).toEqual([{ slot: 'a', after: 'e' }])
    const rest = [...'abcdefg']
    fc.assert(
      fc.property(
        fc.shuffledSubarray(rest, { minLength: 7 }),
        (wanted) => void expect(applyMoves(rest, movesBetween(rest, wanted))).toEqual(wanted),
      ),
      { seed: 5 },
    )
  })
})

test('an event has a name and a value, and may be named as a bone’s id is', () => {
  const added = addEvent(ramp(), at(0.3), 'event')
  const { project, keys } = renameEvents(added.project, 'a', added.keys, ' tip ')
  const valueFor = (typed) =>
    keysOf(parseProject(serializeProject(setEventValues(project, 'a', keys, typed))), 1)[0].value
  expect(['2.5', 'left', '007', ' '].map(valueFor)).toEqual([2.5, 'left', '007', null])
  expect(remove(project, ['tip']).animations[0].tracks[1]).toMatchObject({ target: 'tip', property: 'event' })
})

test.each([
  [{ delays: [{ bone: 'ghost', time: 1 }] }, 'its delayed bone "ghost" does not exist'],
  [
    { tracks: [{ target: 'slots', property: 'order', keys: [{ time: 0, value: [{ slot: 'ghost', after: null }] }] }] },
    'its slot "ghost" does not exist',
  ],
  [
    { tracks: [{ target: 'step', property: 'event', keys: [{ time: 1 }, { time: 0 }] }] },
    'event of "step": the key at 0 s is out of order',
  ],
])('a file with %j is refused', (fields, message) => {
  expect(() => validateProject(documentData({ animations: [{ id: 'a', ...fields }] }))).toThrow(message)
})
