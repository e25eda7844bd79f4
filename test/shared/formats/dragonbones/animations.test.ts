import { describe, expect, it } from 'vitest'
import { expectNear } from '../../../support/numbers'
import { at, LINEAR, read, reported, showing, shownAt, valueOf } from './rigs'

const keyed = async (timeline, settings = {}) =>
  (await read({ animation: [{ duration: 10, ...settings, bone: [{ name: 'root', ...timeline }] }] })).project
const sampled = (project, property, times, name = 'root') => times.map((time) => valueOf(project, name, property, time))
const sliding = (easing) => ({
  translateFrame: [
    { duration: 10, ...easing },
    { duration: 0, x: 100 },
  ],
})
const TIMES = [0.1, 0.25, 0.5, 0.7, 0.9]

describe('DragonBones tweens', () => {
  it.each([
    [undefined, () => 0],
    [null, () => 0],
    [0, (t) => t],
    [-1, (t) => t * t],
    [-0.5, (t) => (t + t * t) / 2],
    [1, (t) => 1 - (1 - t) ** 2],
    [2, (t) => (1 - Math.cos(Math.PI * t)) / 2],
    [1.5, (t) => t / 2 + (1 - Math.cos(Math.PI * t)) / 4],
  ])('follows the formula of tweenEasing %j with two keys', async (tweenEasing, formula) => {
    const project = await keyed(sliding({ tweenEasing }))
    expectNear(
      sampled(project, 'x', TIMES),
      TIMES.map((t) => 100 * formula(t)),
      tweenEasing > 1 ? 0.025 : 1e-3,
    )
    expect(project.animations[0].tracks.map(({ keys }) => keys.length)).toEqual([2])
  })

  it.each([
    ['without its ends', [1 / 3, 0, 2 / 3, 0]],
    ['with its ends', [0, 0, 1 / 3, 0, 2 / 3, 0, 1, 1]],
  ])('reads a curve %s', async (_, curve) => {
    expectNear(
      sampled(await keyed(sliding({ curve })), 'x', TIMES),
      TIMES.map((t) => 100 * t ** 3),
      1e-3,
    )
  })

  it('puts a key where the pieces of a curve meet', async () => {
    const project = await keyed(sliding({ curve: [0.2, 0, 0.4, 0, 0.6, 2, 0.7, 1.75, 0.9, 1.25] }))
    expectNear(sampled(project, 'x', [0.3, 0.6, 0.8, 1]), [25, 200, 150, 100], 1e-3)
  })

  it.each([
    [0, 340, 20],
    [1, 20, -10],
    [-1, 20, 170],
    [2, 20, -190],
    [1, -20, -170],
    [-2, -20, 190],
  ])('with clockwise %i to %i° is at %i° half-way', async (clockwise, rotate, half) => {
    const project = await keyed({
      rotateFrame: [
        { duration: 10, ...LINEAR, clockwise },
        { duration: 0, rotate },
      ],
    })
    expectNear(sampled(project, 'rotation', [0.5]), [clockwise === 0 ? half / 2 : half])
  })

  it.each([
    [0, 50],
    [1, 100],
  ])('leads the last frame back to the first only in a loop (playTimes %i)', async (playTimes, x) => {
    const project = await keyed(
      {
        translateFrame: [
          { duration: 6, ...LINEAR },
          { x: 100, ...LINEAR },
        ],
      },
      { playTimes },
    )
    expectNear(sampled(project, 'x', [0.8]), [x])
    expect(project.animations[0].loop).toBe(playTimes === 0)
  })

  it('reads the whole transforms of version 5.0', async () => {
    const frame = [
      { duration: 10, ...LINEAR, tweenRotate: 1 },
      { duration: 0, transform: at(10, 20, -40, 3, 1, 10) },
    ]
    const project = await keyed({ frame })
    const values = ['x', 'y', 'rotation', 'scaleX', 'shearY'].map((property) => valueOf(project, 'root', property, 0.5))
    expectNear(values, [5, -10, -160, 2, -5])
  })

  it('stretches time by an animation’s scale, and keeps keys on frames', async () => {
    const project = await keyed(sliding(LINEAR), { scale: 2 })
    expect(project.animations[0]).toMatchObject({ duration: 2, fps: 5 })
    expectNear(sampled(project, 'x', [0.5]), [25])
  })

  it('plays a timeline ahead by its offset', async () => {
    expectNear(sampled(await keyed({ ...sliding(LINEAR), offset: 0.3 }, { playTimes: 0 }), 'x', [0.1, 0.9]), [40, 20])
  })
})

describe('DragonBones slot timelines and events', () => {
  const three = showing({ p: [{ name: 'a' }, { name: 'b' }], q: [{ name: 'a' }], r: [{ name: 'a' }] })

  it.each([
    [
      '5.5',
      {
        displayFrame: [{ duration: 2, value: 1 }, { value: -1 }, {}],
        colorFrame: [{ duration: 2, ...LINEAR }, { value: { aM: 0 } }],
      },
    ],
    ['5.0', { frame: [{ duration: 2, ...LINEAR, displayIndex: 1 }, { displayIndex: -1, color: { aM: 0 } }, {}] }],
  ])('swaps displays and fades as in version %s', async (_, timeline) => {
    const { project } = await read({ ...three, animation: [{ duration: 4, slot: [{ name: 'p', ...timeline }] }] })
    expect([0, 0.2, 0.3].map((time) => shownAt(project, time)[0])).toEqual(['p:b', 'q:a', 'p:a'])
    expectNear(sampled(project, 'alpha', [0.05], 'p'), [0.75])
  })

  it('changes the draw order', async () => {
    const zOrder = { frame: [{ zOrder: [0, 2] }, { zOrder: [2, -2] }, {}] }
    const { project } = await read({ ...three, animation: [{ duration: 4, zOrder }] })
    expect(
      [0, 0.1, 0.2].map((time) =>
        shownAt(project, time)
          .map(([slot]) => slot)
          .join(''),
      ),
    ).toEqual(['qrp', 'rpq', 'pqr'])
  })

  it('keeps events with their values, and sounds as events', async () => {
    const frame = [
      { duration: 3, event: 'go' },
      { events: [{ name: 'hit', ints: [7] }], sound: 'bang', action: 'idle' },
    ]
    const rig = await read({ animation: [{ duration: 4, frame }] })
    expect(rig.project.animations[0].tracks).toEqual([
      { target: 'go', property: 'event', keys: [{ time: 0, value: null }] },
      { target: 'hit', property: 'event', keys: [{ time: 0.3, value: 7 }] },
      { target: 'bang', property: 'event', keys: [{ time: 0.3, value: null }] },
    ])
    expect([reported(rig, 'audio'), reported(rig, 'started by a key')]).toEqual([['bang'], ['idle']])
  })
})
