import { describe, expect, it } from 'vitest'
import { expectNear } from '../../../support/numbers'
import { at, LINEAR, read, reported, showing, shownAt, valueOf, worldOf } from './rigs'

const slide = (frames, x) => [
  {
    name: 'root',
    translateFrame: [
      { duration: frames, ...LINEAR },
      { duration: 0, x },
    ],
  },
]
const FLAME = {
  name: 'flame',
  ...showing({ glow: [{ name: 'b' }] }),
  animation: [
    { name: 'burn', duration: 4, playTimes: 0, bone: slide(4, 40) },
    { name: 'flare', duration: 2, bone: slide(2, -20) },
  ],
}
const holder = (timeline = {}, more = {}) => ({
  ...showing({
    back: [{ name: 'a' }],
    jet: [{ type: 'armature', name: 'flame', transform: at(5, 0, 90, 2, 2) }],
    front: [{ name: 'a' }],
  }),
  animation: [{ duration: 10, slot: [{ name: 'jet', ...timeline }], ...more }],
})
const slid = (project, times) => times.map((time) => valueOf(project, 'jet/root', 'x', time))

describe('nested DragonBones armatures', () => {
  it('are drawn at their slot’s place in the order, also when keys move it', async () => {
    const { project } = await read(holder({}, { zOrder: { frame: [{ zOrder: [1, 1] }] } }), FLAME)
    expect(shownAt(project)).toEqual(['back:a', 'jet/glow:b', 'front:a'])
    expect(shownAt(project, 0)).toEqual(['back:a', 'front:a', 'jet/glow:b'])
  })

  it('turn and scale as a whole, whatever their bones inherit', async () => {
    const spark = { name: 'spark', parent: 'root', inheritScale: false, inheritRotation: false }
    const { project } = await read(holder(), {
      ...FLAME,
      bone: [{ name: 'root', transform: at(10, 0, 30, 3, 3) }, spark],
    })
    expectNear(worldOf(project, 'jet/spark'), [0, -2, 2, 0, 5, -20], 1e-5)
  })

  it('loop their default animation to the end of the rig’s', async () => {
    const rig = await read(holder(), FLAME)
    expectNear(slid(rig.project, [0, 0.4, 0.8, 0.9, 1]), [0, 0, 0, 10, 20])
    expect(reported(rig, 'Nothing in the rig plays')).toEqual(['flame: flare'])
  })

  it('start when they are shown, and play what an action names', async () => {
    const displayFrame = [{ duration: 3, value: -1 }, { duration: 2 }, { actions: [{ gotoAndPlay: 'flare' }] }]
    const { project } = await read(holder({ displayFrame }), FLAME)
    expect([0.2, 0.3].map((time) => shownAt(project, time).length)).toEqual([2, 3])
    expectNear(slid(project, [0.3, 0.6, 0.9]), [0, -10, -20])
  })

  it('multiply their tint by their slot’s', async () => {
    const colorFrame = [
      { duration: 10, ...LINEAR },
      { duration: 0, value: { aM: 0 } },
    ]
    const animation = [{ duration: 10, slot: [{ name: 'glow', colorFrame }] }]
    const { project } = await read(holder({ colorFrame }), { ...FLAME, animation })
    expectNear(
      [0.2, 0.5].map((time) => valueOf(project, 'jet/glow', 'alpha', time)),
      [0.64, 0.25],
    )
  })

  it('are named as left out if they are elsewhere, or hold themselves', async () => {
    const rig = await read(showing({ p: [{ type: 'armature', name: 'hero' }], q: [{ type: 'armature', name: 'gun' }] }))
    expect([reported(rig, 'themselves'), reported(rig, 'another file')]).toEqual([['p/hero'], ['q/gun']])
  })
})
