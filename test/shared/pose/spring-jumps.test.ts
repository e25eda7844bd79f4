import { describe, expect, test } from 'vitest'
import { BOUNCING, headingAt, lagAfterStart, path, posedAt, tailOf, timesUpTo } from './sprung'

function stepped(target, property, time, value) {
  const keys = [
    { time: 0, value: 0, curve: 'stepped' },
    { time, value },
  ]
  return { target, property, keys }
}

describe.each([0.5, 0.541667, 0.52, 0.5001])('a spring under a held key that gives way at %f s', (time) => {
  const before = timesUpTo(0.02, 0.0005).map((early) => time - 1e-5 - early)

  test('does not move before the key, and then starts from where it was', () => {
    const project = tailOf({
      spring: BOUNCING,
      animations: [{ id: 'move', loop: false, tracks: [stepped('body', 'y', time, 40)] }],
    })
    const heightAt = (at) => posedAt(project, at).world('link0')[5]
    expect(before.map(heightAt)).toEqual(before.map(() => 0))
    // Within its step, drag carries the mass by up to half of damping × step × the jump.
    expect(Math.abs(heightAt(time))).toBeLessThan(((8 / 120) * 40) / 2 + 0.1)
    expect(heightAt(time + 3)).toBeCloseTo(40, 1)
  })

  test('nor does it turn, where the key is on its own bone and that is delayed', () => {
    const animation = {
      id: 'move',
      loop: false,
      tracks: [stepped('link0', 'rotation', time - 0.1, 30)],
      delays: [{ bone: 'link0', time: 0.1 }],
    }
    const project = tailOf({ count: 2, animations: [animation] })
    expect(before.map((at) => headingAt(project, at, 'link1'))).toEqual(before.map(() => 0))
  })

  test('goes on with the motion that it had, right up to the key', () => {
    const tracks = [path('body', 'x', [0.45, 0], [1.45, 300]), stepped('body', 'y', time, 40)]
    const project = tailOf({ spring: BOUNCING, animations: [{ id: 'move', duration: 2, loop: false, tracks }] })
    const lagAt = (at) => posedAt(project, at).world('link0')[4] - 300 * (at - 0.45)
    expect(before.map(lagAt)).toEqual(
      before.map((at) => expect.closeTo(lagAfterStart({ stiffness: 100, damping: 8 }, 300, at - 0.45), 1)),
    )
  })
})

test.each([
  ['on its last frame', { tracks: [stepped('body', 'y', 4, 40)] }, 4],
  [
    'where delayed keys wrap round',
    { tracks: [path('body', 'y', [0.1, 0], [0.2, 40])], delays: [{ bone: 'body', time: 0.33 }] },
    0.33,
  ],
  [
    'where early keys wrap round',
    { tracks: [path('body', 'y', [0.1, 0], [0.2, 40])], delays: [{ bone: 'body', time: -0.07 }] },
    3.93,
  ],
])('in a loop, nothing moves before a jump %s', (_, animation, time) => {
  const project = tailOf({ spring: BOUNCING, animations: [{ id: 'move', duration: 4, ...animation }] })
  const heights = timesUpTo(0.02, 0.0005).map((early) => posedAt(project, time - 1e-5 - early).world('link0')[5])
  expect(Math.max(...heights) - Math.min(...heights)).toBeLessThan(0.01)
})
