import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { frameRateEdit } from '../../renderer/editor/animation/timing'
import { moveOrCopy } from '../../renderer/timeline/key-gestures'
import { changeMarker, setDelay, setLength } from '../../shared/edit/animations'
import { renameEvents } from '../../shared/edit/keys/events'
import { poseAt, setValues } from '../../shared/edit/pose'
import { rename } from '../../shared/edit/rename'
import { validateProject } from '../../shared/model/parse'
import { Posed } from '../../shared/pose/posed'
import { field, STRIP } from '../shared/edit/bending'
import { expectNear } from '../support/numbers'
import { accept } from './driver'
import {
  anyFrame,
  anyTracks,
  END,
  forEach,
  FPS,
  frameOf,
  framesFrom,
  openAnimation,
  poseOn,
  rigWith,
  timeOf,
} from './random-motion'

const CURVES = ['x,upper L', 'rotation,upper L', 'rotation,lower L', 'scaleY,lower L', 'alpha,eyes', 'deform,art']
const inner = fc.integer({ min: 1, max: END - 1 })
const eventsOf = ({ animations: [{ tracks }] }) =>
  tracks
    .filter(({ property }) => property === 'event')
    .flatMap(({ target, keys }) => keys.map((key) => [frameOf(key), target, key.value]))

describe('reversed keys', () => {
  test('show on each frame what its mirror image showed, on every kind of track', () =>
    forEach({ tracks: anyTracks() }, async ({ tracks }) => {
      const project = rigWith(tracks)
      const { editor, keys, choose } = await openAnimation(project)
      const [from, to] = choose(() => true)
      fc.pre(from < to)
      keys('Shift+R')
      const reversed = validateProject(editor.project)
      for (const frame of framesFrom(from, to))
        expectNear(poseOn(reversed, frame), poseOn(project, from + to - frame), 0.02)
      expect(eventsOf(reversed).map(([frame, ...rest]) => [from + to - frame, ...rest])).toEqual(
        eventsOf(project).reverse(),
      )
      keys('Shift+R')
      for (const frame of framesFrom(from, to)) expectNear(poseOn(editor.project, frame), poseOn(project, frame), 0.02)
    }))

  test('do so for a part of an animation too', () =>
    forEach({ tracks: anyTracks(true), other: inner }, async ({ tracks, other }) => {
      const project = rigWith(tracks)
      const { editor, keys, choose } = await openAnimation(project)
      const [from, to] = choose((frame) => frame >= Math.min(other, 13) && frame <= Math.max(other, 13))
      fc.pre(from < to)
      keys('Shift+R')
      for (const frame of framesFrom(from, to))
        expectNear(poseOn(validateProject(editor.project), frame), poseOn(project, from + to - frame), 0.02)
    }))

  test('do so for keys that lie between frames', () =>
    forEach(
      { tracks: anyTracks(true), fps: fc.constantFrom(12, 24, 50) },
      async ({ tracks, fps }) => {
        const project = rigWith(tracks, { fps })
        const { editor, keys } = await openAnimation(project)
        keys('Mod+A', 'Shift+R')
        for (const at of framesFrom(0, fps).map((frame) => (frame * FPS) / fps))
          expectNear(poseOn(validateProject(editor.project), at), poseOn(project, END - at), 0.02)
      },
      30,
    ))

  test('take delays and markers along', () =>
    forEach(
      { tracks: anyTracks(true), delay: inner, marked: anyFrame, loop: fc.boolean() },
      async ({ tracks, delay, marked, loop }) => {
        const delayed = setDelay(rigWith(tracks, { loop }), 'a', 'lower L', delay)
        const project = changeMarker(delayed, 'a', null, { time: timeOf(marked), name: 'hit' })
        const { editor, keys, animation } = await openAnimation(project)
        keys('Mod+A', 'Shift+R')
        for (const frame of framesFrom(0, END))
          expectNear(poseOn(editor.project, frame), poseOn(project, END - frame), 0.02)
        expect(animation().markers.map(frameOf)).toEqual([END - marked])
      },
      40,
    ))

  test('of one blink leave the eyes open before and after it', async () => {
    const swaps = { 0: 'open', 10: 'half', 11: 'shut', 14: 'half', 16: 'open' }
    const keyed = Object.entries(swaps).map(([frame, value]) => ({ time: timeOf(frame), value }))
    const { editor, keys, choose } = await openAnimation(rigWith([{ target: 'eyes', property: 'part', keys: keyed }]))
    choose((frame) => frame > 0)
    keys('Shift+R')
    const shown = framesFrom(0, END).map((frame) =>
      editor.stage.posedAt({ animation: 'a', time: frame / FPS }).partIn('eyes'),
    )
    expect(shown.map(([letter]) => letter).join('')).toBe(`${'o'.repeat(11)}hhsssh${'o'.repeat(14)}`)
  })
})

test('copies that are dragged replace only the keys that they land on', () =>
  forEach(
    { tracks: anyTracks(), odd: fc.boolean(), by: fc.integer({ min: 1, max: 9 }), isDrag: fc.boolean() },
    async ({ tracks, odd, by, isDrag }) => {
      const { editor, choose, animation, seek, keys } = await openAnimation(rigWith(tracks, { loop: false }))
      const isChosen = (frame) => frame % 2 === Number(odd)
      const [first] = choose(isChosen)
      fc.pre(first + by <= END)
      seek(first + by)
      if (isDrag) editor.edits.apply('Copy', (project) => moveOrCopy(project, 'a', editor.selection.keys, by, true))
      else keys('Mod+D')
      const entries = (track) => track.keys.map((key) => [frameOf(key), key.value])
      const copies = (track) => entries(track).flatMap(([at, value]) => (isChosen(at) ? [[at + by, value]] : []))
      expect(animation().tracks.map((track) => new Map(entries(track)))).toEqual(
        tracks.map((track) => new Map([...entries(track), ...copies(track)])),
      )
    },
  ))

describe('a new event', () => {
  test('never takes the place of one that is there', () =>
    forEach(
      { tracks: anyTracks(false, ['event,step']), presses: fc.integer({ min: 1, max: 3 }) },
      async ({ tracks, presses }) => {
        const project = rigWith(tracks)
        const { editor, keys, seek } = await openAnimation(project)
        seek(frameOf(tracks[0].keys[0]))
        keys(...Array(presses).fill('E'))
        expect(eventsOf(editor.project)).toEqual(expect.arrayContaining(eventsOf(project)))
        expect(eventsOf(editor.project)).toHaveLength(eventsOf(project).length + presses)
      },
      20,
    ))

  test('cannot be given the name of another on its frame', async () => {
    const { editor, keys, notice } = await openAnimation(
      rigWith([{ target: 'land', property: 'event', keys: [{ time: 0, value: 3 }] }]),
    )
    keys('E')
    editor.edits.apply('Rename', (project) => renameEvents(project, 'a', editor.selection.keys, 'land'))
    expect([eventsOf(editor.project).join(' '), notice()]).toEqual([
      '0,land,3 0,event,',
      'A frame can have only one event named “land”.',
    ])
  })
})

describe('a closed loop', () => {
  const EDITS = {
    turn: ({ editor }, n) =>
      editor.edits.apply('', (project) => setValues(project, editor.moment, 'lower L', { rotation: n })),
    move: ({ editor }, n) => editor.edits.apply('', (project) => setValues(project, editor.moment, 'goal', { x: n })),
    fade: ({ editor }, n) =>
      editor.edits.apply('', (project) => setValues(project, editor.moment, 'eyes', { alpha: n / 30 })),
    deform({ editor }, n) {
      const value = field(STRIP, () => [n, 0])
      editor.edits.apply('', (project) => poseAt(project, editor.moment, { target: 'art', property: 'deform', value }))
    },
    key: ({ editor, keys }) => (editor.selection.set(['upper L']), keys('K')),
    switchIk: ({ editor, keys }) => (editor.selection.set(['goal']), keys('Shift+I')),
    reset: ({ editor, keys }) => (editor.selection.set([]), keys('Alt+R')),
  }
  const step = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.oneof(fc.constant(0), inner), inner)

  test('stays closed whatever is keyed before its last frame', () =>
    forEach(
      { tracks: anyTracks(true, CURVES), steps: fc.array(step, { minLength: 1, maxLength: 5 }), delay: fc.nat(1) },
      async ({ tracks, steps, delay }) => {
        const driver = await openAnimation(setDelay(rigWith(tracks), 'a', 'goal', delay * 3.5))
        for (const [edit, frame, amount] of steps) {
          driver.seek(frame)
          EDITS[edit](driver, amount)
          const moving = driver.animation().tracks.filter(({ keys }) => keys.length > 1)
          const textOf = ({ value }) => ([value].flat().some(Boolean) ? String(value) : '0')
          const open = moving.filter(
            ({ keys }) => frameOf(keys.at(-1)) !== END || textOf(keys.at(-1)) !== textOf(keys[0]),
          )
          expect(open).toEqual([])
        }
      },
    ))

  test('takes a paste on its first frame and stays closed', () =>
    forEach(
      { tracks: anyTracks(true, CURVES), other: inner },
      async ({ tracks, other }) => {
        const { editor, choose, keys } = await openAnimation(rigWith(tracks))
        choose((frame) => frame >= Math.min(other, 13) && frame <= Math.max(other, 13))
        keys('Mod+C', 'Mod+V')
        expectNear(poseOn(editor.project, END), poseOn(editor.project, 0), 1e-3)
      },
      40,
    ))

  test('keeps FK from the switch on, without a jump at its seam, and can be switched back', () =>
    forEach(
      { off: fc.integer({ min: 1, max: 20 }), later: fc.integer({ min: 1, max: 9 }), x: inner },
      async ({ off, later, x }) => {
        const keyed = [0, 15, END].map((frame) => ({ time: timeOf(frame), value: frame === 15 ? x : 0 }))
        const { editor, keys, seek } = await openAnimation(rigWith([{ target: 'goal', property: 'x', keys: keyed }]))
        const on = (frame) => new Posed(editor.project, { animation: 'a', time: frame / FPS })
        const mixes = () => framesFrom(0, END - 1).map((frame) => on(frame).value('reach', 'mix'))
        editor.selection.set(['goal'])
        seek(off)
        keys('Shift+I')
        expect(mixes()).toEqual(framesFrom(0, END - 1).map((frame) => Number(frame < off)))
        expectNear(on(END - 0.001).world('shin'), on(0).world('shin'), 0.01)
        const free = on(off + later).world('shin')
        seek(off + later)
        keys('Shift+I')
        expect(mixes()).toEqual(framesFrom(0, END - 1).map((frame) => Number(frame < off || frame >= off + later)))
        expectNear(on(off + later).world('shin'), free, 0.01)
      },
      30,
    ))
})

test('scaling all keys plays the same animation at another speed, markers and delays too', () =>
  forEach(
    { tracks: anyTracks(true), delay: inner, marked: anyFrame },
    async ({ tracks, delay, marked }) => {
      const delayed = setDelay(rigWith(tracks), 'a', 'lower L', delay)
      const project = changeMarker(delayed, 'a', null, { time: timeOf(marked), name: 'hit' })
      const { editor, keys, animation } = await openAnimation(project)
      keys('Mod+A', 'Mod+Shift+Right')
      for (const frame of framesFrom(0, END))
        expectNear(poseOn(editor.project, frame * 2), poseOn(project, frame), 0.02)
      expect(animation().markers.map(frameOf)).toEqual([marked * 2])
    },
    40,
  ))

describe('after a change of frame rate', () => {
  test('the true length shows, and keying the last frames keeps the seam', () =>
    forEach(
      { tracks: anyTracks(true, CURVES), fps: fc.constantFrom(12.4, 14.4, 17.5, 23.976, 24.7), back: fc.nat(1) },
      async ({ tracks, fps, back }) => {
        const { editor, keys, animation } = await openAnimation(rigWith(tracks))
        frameRateEdit(editor, 'a').commit(fps)
        expect(editor.playback.lastFrame).toBeCloseTo(fps, 1.9)
        keys('End', ...Array(back).fill('Left'), 'K')
        expect(editor.playback.frame).toBeCloseTo(back ? Math.floor(fps) : fps, 1.9)
        expect(animation().tracks.map((track) => track.keys.at(-1).time)).toEqual(tracks.map(() => 1))
        expectNear(poseOn(editor.project, END), poseOn(editor.project, 0), 1e-3)
      },
      40,
    ))

  test.each([
    ['the notice', (editor) => accept(editor, 'Fit it to 14 frames')],
    ['its length', (editor) => editor.edits.apply('Set length', (project) => setLength(project, 'a', 14))],
  ])('%s brings the end of a loop onto a frame', async (_, fit) => {
    const keyed = [0, 0.3, 0.6].map((time) => ({ time, value: time === 0.3 ? 9 : 0 }))
    const { editor, trackOn } = await openAnimation(
      rigWith([{ target: 'goal', property: 'x', keys: keyed }], { duration: 0.6 }),
    )
    frameRateEdit(editor, 'a').commit(24)
    expect(editor.playback.lastFrame).toBe(14.4)
    fit(editor)
    expect([editor.playback.lastFrame, trackOn('goal', 'x').keys.at(-1).time]).toEqual([14, expect.closeTo(14 / 24, 5)])
  })
})

describe('undo and redo', () => {
  const step = fc.record({ animation: fc.constantFrom('a', 'b'), frame: inner, thenRig: fc.boolean() })

  test('open the animation that they change', () =>
    forEach(
      { steps: fc.array(step, { minLength: 2, maxLength: 6 }) },
      async ({ steps }) => {
        const { editor, keys, seek } = await openAnimation(rigWith([]))
        steps.forEach(({ animation, frame }, i) => {
          editor.playback.chooseAnimation(animation)
          seek(frame)
          editor.edits.apply('Pose', (project) => setValues(project, editor.moment, 'goal', { x: i + 1 }))
        })
        const travels = [...steps.toReversed().map((one) => ['Mod+Z', one]), ...steps.map((one) => ['Mod+Y', one])]
        for (const [shortcut, { animation, frame, thenRig }] of travels) {
          const isElsewhere = editor.moment?.animation !== animation
          keys(shortcut)
          expect(editor.moment?.animation).toBe(animation)
          if (isElsewhere) expect(editor.playback.frame).toBe(frame)
          if (thenRig) keys('1')
        }
      },
      30,
    ))

  test('of a change to the rig stay where the artist is', async () => {
    const { editor, keys } = await openAnimation(
      rigWith([{ target: 'lower L', property: 'x', keys: [{ time: 0, value: 1 }] }]),
    )
    keys('1')
    editor.edits.apply('Rename', (project) => rename(project, 'root', 'base'))
    editor.selection.set(['lower L'])
    keys('Delete', 'Mod+Z', 'Mod+Z')
    expect([editor.mode, editor.document.history.future.length]).toEqual(['rig', 2])
  })
})
