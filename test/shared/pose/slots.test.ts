import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compileRig } from '../../../shared/pose/compile'
import { evaluate } from '../../../shared/pose/evaluate'
import { paintedCorners } from '../../../shared/pose/outline'
import { createPose, type Pose } from '../../../shared/pose/pose'
import { Posed } from '../../../shared/pose/posed'
import { deepFreeze, documentOf, tween } from '../../support/documents'
import { between, expectNear, forAll } from '../../support/numbers'
import { chainSpec, flat, straight } from './chains'

const limb = chainSpec({ links: straight(30, 30, 30), target: { x: 40, y: 30 } })
const swaps = [
  { time: 0.25, value: 'shut' },
  { time: 0.75, value: null },
]
const project = deepFreeze(
  documentOf({
    images: [{ id: 'image', width: 4, height: 2, opaque: [1, 0, 2, 1] }],
    bones: [{ id: 'head', x: 100, y: 50, rotation: 90 }, ...limb.bones],
    constraints: limb.constraints,
    skins: [{ id: 'red' }, { id: 'blue' }],
    slots: [
      { id: 'eye', bone: 'head', part: 'open', anchorX: -2, green: 0.5 },
      { id: 'hat', bone: 'link2', part: 'red hat' },
    ],
    parts: [
      { id: 'open', slot: 'eye', image: 'image' },
      { id: 'shut', slot: 'eye', image: 'image', x: 10, scaleY: 3 },
      { id: 'red open', name: 'open', slot: 'eye', image: 'image', skin: 'red' },
      { id: 'blue open', name: 'open', slot: 'eye', image: 'image', skin: 'blue' },
      { id: 'blue shut', name: 'shut', slot: 'eye', image: 'image', skin: 'blue' },
      { id: 'red hat', slot: 'hat', image: 'image', skin: 'red' },
    ],
    animations: [
      { id: 'blink', tracks: [{ target: 'eye', property: 'part', keys: swaps }] },
      { id: 'slide', tracks: [tween('eye', 'anchorX', 0, 8), tween('target', 'x', 0, -90), tween('ik', 'mix', 0, 1)] },
      {
        id: 'fade',
        tracks: [tween('eye', 'green', 0, 0.5), tween('eye', 'alpha', 1, 3), tween('link0', 'scaleX', 1, -2)],
      },
    ],
  }),
)
const at = (animation: string, time: number, skins: string[] = []): Posed =>
  new Posed(project, { animation, time }, { skins })

describe('sprites', () => {
  test('the anchor sits on the bone, and the art turns about it', () => {
    expectNear(new Posed(project).shownParts()[0].vertices, [101, 50, 101, 54, 99, 54, 99, 50])
  })

  test('a keyed anchor slides the art and leaves the bone', () => {
    expectNear(at('slide', 0.5).shownParts()[0].vertices, [101, 46, 101, 50, 99, 50, 99, 46])
    expectNear(at('slide', 0.5).world('head'), [0, 1, -1, 0, 100, 50])
  })

  test('a part has its own place in the slot', () => {
    expectNear(at('blink', 0.5).shownParts()[0].vertices, [103, 60, 103, 64, 97, 64, 97, 60])
  })

  test('the painted corners leave out transparent margins', () => {
    const [eye] = new Posed(project).shownParts()
    expectNear(flat(paintedCorners(project, eye)), [99, 51, 99, 53, 100, 53, 100, 51])
  })

  test('tint keys replace the rest tint, and stay within 0 to 1', () => {
    expect(new Posed(project).shownParts()[0].tint).toEqual([1, 0.5, 1, 1])
    expect(at('fade', 0.5).shownParts()[0].tint).toEqual([1, 0.25, 1, 1])
  })

  test('a slot shows its rest part until the first swap', () => {
    expect([0, 0.25, 0.7, 0.75].map((time) => at('blink', time).partIn('eye'))).toEqual(['open', 'shut', 'shut', null])
  })
})

describe('skins', () => {
  const shown = (time: number, ...skins: string[]): string[] =>
    at('blink', time, skins)
      .shownParts()
      .map(({ part }) => part.id)

  test('a part of a skin shows only when that skin is worn', () => {
    expect(shown(0)).toEqual(['open'])
    expect(shown(0, 'red')).toEqual(['red open', 'red hat'])
  })

  test('skins stack, the later one winning', () => {
    expect(shown(0, 'red', 'blue')).toEqual(['blue open', 'red hat'])
    expect(shown(0, 'blue', 'red')).toEqual(['red open', 'red hat'])
  })

  test('a swap goes through the skins', () => {
    expect(shown(0.5, 'blue', 'red')).toEqual(['blue shut', 'red hat'])
  })
})

test('the master transform flips, scales, turns and then moves the finished pose', () => {
  const master = { x: 7, y: -3, rotation: 90, scaleX: 2, scaleY: 0.5, flipX: true }
  const place = (pairs: ArrayLike<number>, w: number): number[] =>
    Array.from(pairs, (_, i) => (i % 2 === 0 ? -0.5 * pairs[i + 1] + 7 * w : -2 * pairs[i - 1] - 3 * w))
  const [plain, placed] = [{}, master].map((it) => new Posed(project, null, { master: it, skins: ['red'] }))
  for (const { id } of project.bones) {
    expectNear(placed.world(id), [...place(plain.world(id).slice(0, 4), 0), ...place(plain.world(id).slice(4), 1)])
  }
  expectNear(placed.shownParts()[1].vertices, place(plain.shownParts()[1].vertices, 1), 1e-4)
})

describe('evaluate', () => {
  const moment = fc.tuple(fc.constantFrom(null, 'blink', 'slide', 'fade'), between(-1, 3))

  test('gives the same pose whatever played before, and leaves the rig as it was', () => {
    const rig = deepFreeze(compileRig(project))
    const result = ({ world, channels, slotParts, vertices }: Pose): unknown[] => {
      const shown = [...slotParts].filter((part) => part >= 0).map((part) => rig.parts[part])
      return [world, channels, slotParts, shown.map(({ start, end }) => vertices.slice(start, end))]
    }
    forAll(fc.tuple(fc.array(moment, { minLength: 1 }), moment), ([earlier, now]) => {
      const [fresh, used] = [createPose(rig), createPose(rig)]
      evaluate(rig, fresh, ...now)
      for (const step of [...earlier, now]) evaluate(rig, used, ...step)
      expect(result(used)).toEqual(result(fresh))
    })
    // Typed arrays cannot be frozen.
    expect(rig).toEqual(compileRig(project))
  })

  test('names an animation that the rig does not have', () => {
    const rig = compileRig(project)
    expect(() => evaluate(rig, createPose(rig), 'run')).toThrow('"run"')
  })

  test('poses a document with nothing in it', () => {
    expect(new Posed(documentOf({})).shownParts()).toEqual([])
  })
})
