import { describe, expect, test } from 'vitest'
import { Player } from '../../../shared/pose/player'
import { Posed, rigOf } from '../../../shared/pose/posed'
import { tween } from '../../support/documents'
import { expectNear } from '../../support/numbers'
import { bobbing, BOUNCING, lagAfterStart, posedAt, tailOf } from './sprung'

const animations = [
  bobbing(20),
  { id: 'wave', tracks: [tween('arm', 'rotation', 0, 40)] },
  { id: 'stand', tracks: [tween('body', 'y', 0, 0)] },
]

function start(options) {
  const project = tailOf({ animations, ...options })
  const player = new Player(rigOf(project))
  const after = (seconds, master = {}) => (player.advance(seconds), new Posed(project, null, { player, master }))
  return { project, player, after }
}

test.each([24, 60, 144])('playing at %d frames a second gives the pose that scrubbing does', (fps) => {
  const { project, player, after } = start({ count: 3, spring: { gravity: 500, bounce: 0.3 } })
  player.play('move')
  for (let frame = 1; frame < fps * 2.25; frame++) after(1 / fps)
  expectNear(after(1 / fps).pose.world, posedAt(project, 0.25).pose.world)
})

describe('in a mix', () => {
  const spring = { ...BOUNCING, gravity: 500 }
  const sag = -5

  test('a fade from rest brings in its share of the lag and of gravity', () => {
    const { project, player, after } = start({ spring })
    player.play('move', { fade: 1 })
    expect(after(0.25).local('link0').y).toBeCloseTo(posedAt(project, 0.25).local('link0').y / 4, 6)
  })

  test.each([
    ['a layer that keys other bones leaves the lag', 'wave', { additive: false, weight: 1 }, 1],
    ['a layer that stills the body takes it away', 'stand', { additive: false, weight: 1 }, 0],
    ['half of such a layer takes half', 'stand', { additive: false, weight: 0.5 }, 0.5],
    ['an additive layer adds its own, but no more gravity', 'move', { additive: true, weight: 1 }, 2],
  ])('%s', (_, name, settings, times) => {
    const { project, player, after } = start({ spring })
    player.play('move')
    Object.assign(player.layer(1), settings).play(name)
    const lag = posedAt(project, 0.4).local('link0').y - sag
    expect(after(0.4).local('link0').y).toBeCloseTo(sag + lag * times, 6)
  })
})

describe('the master transform', () => {
  test.each([10, 30, 60, 240])('drags a spring as the formula says, at %d frames a second', (fps) => {
    const { after } = start({ spring: BOUNCING })
    after(0)
    for (let frame = 1; frame <= fps / 2; frame++) {
      const { x, y } = after(1 / fps, { x: (300 * frame) / fps, scaleX: 2, flipX: true }).local('link0')
      expectNear([x, y], [lagAfterStart({ stiffness: 100, damping: 8 }, 300, frame / fps) / -2, 0])
    }
  })

  test('swings a chain alike at any frame rate, as the same motion in keys does', () => {
    const tracks = [tween('body', 'y', 0, 200), tween('body', 'rotation', 0, 90)]
    const keyed = posedAt(tailOf({ count: 3, animations: [{ id: 'move', loop: false, tracks }] }), 0.5)
    for (const fps of [20, 50, 144]) {
      const { after } = start({ count: 3 })
      const frames = Array.from({ length: fps / 2 + 1 }, (_, i) =>
        after(1 / fps, { y: (200 * i) / fps, rotation: (90 * i) / fps }),
      )
      expectNear(frames.at(-1).world('link2'), keyed.world('link2'), 0.1)
    }
  })

  test.each([{ flipX: true }, { flipY: true }, { scaleX: -3 }, { scaleX: 0 }])('does not kick it by %o', (change) => {
    const { after } = start({ body: { x: 50, y: 80 }, spring: { bounce: 1 } })
    const place = { x: 400, rotation: 30 }
    const rest = after(0, place).local('link0')
    for (const master of [{ ...place, ...change }, place, place])
      expect(after(1 / 60, master).local('link0')).toEqual(rest)
  })

  test('does not kick it by a teleport that is announced', () => {
    const { player, after } = start({ spring: BOUNCING })
    after(0)
    expect(after(1 / 60, { x: 10 }).local('link0').x).toBeLessThan(-9)
    player.resetSprings()
    expect([1, 2].map(() => after(1 / 60, { x: 5000 }).local('link0').x)).toEqual([0, 0])
  })
})
