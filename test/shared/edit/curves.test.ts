import { describe, expect, test } from 'vitest'
import { setLooping } from '../../../shared/edit/animations'
import { easeKeys, moveHandle, setKeyValues, setTangents, setTurns } from '../../../shared/edit/keys/curves'
import { keyPose } from '../../../shared/edit/keys/poses'
import { moveKeys } from '../../../shared/edit/keys/retime'
import { setValues } from '../../../shared/edit/pose'
import { Posed } from '../../../shared/pose/posed'
import { at, chosen, keysOf, moving, TIMES, track, valueAt } from './motion'

const smooth = (project) => setTangents(project, 'a', chosen(project), 'auto')
const STEP = 1e-4
/** In value a second, just before and just after a time. */
const slopesAt = (project, time) =>
  [-STEP, STEP].map((step) => (valueAt(project, time + step) - valueAt(project, time)) / step)
const near = (...values) => values.map((value) => expect.closeTo(value, 0))

describe('automatic tangents', () => {
  test('give the Hermite curve whose slope at a key runs from its one neighbour to the other', () => {
    const project = smooth(moving([track('x', [0, 0], [0.4, 10], [1, 40])]))
    expect(slopesAt(project, 0.4)).toEqual(near(40, 40))
    // Half-way, a Hermite curve is at the mean of its ends, plus an eighth of its length times the gap of its slopes.
    expect([valueAt(project, 0.2), valueAt(project, 0.7)]).toEqual(
      [5 - (0.4 * 40) / 8, 25 + (0.6 * 40) / 8].map((n) => expect.closeTo(n, 3)),
    )
  })

  test('are flat at a peak, and never pass a neighbour', () => {
    const project = smooth(moving([track('x', [0, 0], [0.4, 1], [0.5, 100], [1, 20])]))
    expect(slopesAt(project, 0.5)[1]).toBeCloseTo(0, 0)
    expect(Math.min(...TIMES.map((time) => valueAt(project, time)))).toBe(0)
  })

  test('carry the speed across the seam of a closed loop, and only then', () => {
    const project = smooth(moving([track('x', [0, 0], [0.25, 10], [0.75, -10], [1, 0])]))
    expect([slopesAt(project, 0)[1], slopesAt(project, 1)[0]]).toEqual(near(40, 40))
    expect(slopesAt(setLooping(project, 'a', false), 0)[1]).toBeCloseTo(0, 0)
  })

  test('follow when a neighbour is changed or moved, and are passed on to a new key', () => {
    const project = smooth(moving([track('x', [0, 0], [0.4, 10], [1, 40])]))
    expect(slopesAt(setValues(project, at(1), 'bone', { x: 20 }), 0.4)).toEqual(near(20, 20))
    expect(slopesAt(moveKeys(project, 'a', chosen(project, 1), -2).project, 0.4)).toEqual(near(50, 50))
    expect(slopesAt(setValues(project, at(0.6), 'bone', { x: 30 }), 0.6)).toEqual(near(50, 50))
  })
})

describe('handles', () => {
  const line = () => moving([track('x', [0, 0], [0.4, 0], [1, 0])])
  const pull = (project, breaks) =>
    moveHandle(project, 'a', { track: 'x bone', time: 0.4, side: 'out' }, { reach: 0.2, value: 6 }, breaks)

  test('that are joined keep one slope, also when their key is moved; broken ones do not', () => {
    const joined = pull(smooth(line()), false)
    expect(slopesAt(joined, 0.4)).toEqual(near(30, 30))
    const [before, after] = slopesAt(moveKeys(joined, 'a', chosen(joined, 0.4), 3).project, 0.7)
    expect(before).toBeCloseTo(after, 0)
    expect(slopesAt(pull(smooth(line()), true), 0.4)).toEqual(near(0, 30))
  })

  test('make a straight segment a curve, which may overshoot between equal keys', () => {
    expect(valueAt(pull(line(), false), 0.7)).toBeCloseTo((3 / 8) * 6, 4)
  })

  test('stay within their segment', () => {
    const far = moveHandle(line(), 'a', { track: 'x bone', time: 0.4, side: 'in' }, { reach: 9, value: 1 }, true)
    expect(keysOf(far)[0].curve.slice(2)).toEqual([0, 1])
  })
})

test('an easing is scaled to each segment that it is put on', () => {
  const start = moving([track('x', [0, 0], [1, 100]), track('y', [0, 5], [1, -5])])
  const project = easeKeys(start, 'a', chosen(start), 'overshoot')
  // The Bézier (0.3, 1), (0.6, 1.6) is at time 0.4625 and at 1.1 of the way when its parameter is a half.
  expect([valueAt(project, 0.4625), valueAt(project, 0.4625, 'y')]).toEqual([
    expect.closeTo(110, 4),
    expect.closeTo(-6, 4),
  ])
})

test('a hold keeps a value until the next key, also beside automatic keys', () => {
  const start = smooth(moving([track('x', [0, 0], [0.5, 10], [1, 40])]))
  const project = easeKeys(start, 'a', chosen(start, 0), 'stepped')
  expect([0.49, 0.5].map((time) => valueAt(project, time))).toEqual([0, 10])
})

test.each([[[0.42, 0, 0.58, 0]], [[0.2, 30, 0.7, 25]]])(
  'keying a pose as it is within the curve %s leaves the motion',
  (curve) => {
    const start = moving([track('x', [0, 0, { curve }], [1, 100])])
    const project = keyPose(new Posed(start, at(0.3)), [])
    expect(keysOf(project)).toHaveLength(3)
    for (const time of TIMES) expect(valueAt(project, time)).toBeCloseTo(valueAt(start, time), 3)
  },
)

test('a rotation is edited on its unbroken curve, and turns directly once it is more than half a turn away', () => {
  const start = moving([track('rotation', [0, 350], [1, 10])])
  const raised = (by) =>
    valueAt(
      setKeyValues(start, 'a', chosen(start, 1), (value) => value + by),
      0.5,
      'rotation',
    )
  expect([raised(20), raised(300)]).toEqual([370, 510])
  expect(valueAt(setTurns(start, 'a', chosen(start, 0), 'direct'), 0.5, 'rotation')).toBe(180)
})

test('a closed loop’s end follows a change to its start, and an open one’s does not', () => {
  const endsAfter = (last) => {
    const start = setLooping(moving([track('x', [0, 5], [0.5, 20], [1, last])]), 'a', true)
    const { keys } = setKeyValues(start, 'a', chosen(start, 0), (value) => value + 3).animations[0].tracks[0]
    return [keys[0].value, keys[2].value]
  }
  expect([endsAfter(5), endsAfter(6)]).toEqual([
    [8, 8],
    [8, 6],
  ])
})
