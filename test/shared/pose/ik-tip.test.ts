import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Posed } from '../../../shared/pose/posed'
import { documentOf, type BoneSpec } from '../../support/documents'
import { angleBetween, expectNear, forAll } from '../../support/numbers'
import { angles, chainSpec, linkIds, reachable, straight, UNUSUAL_BONES, type Chain } from './chains'

function withFoot(chain: Chain, foot: Partial<BoneSpec>, target: Partial<BoneSpec>): Posed {
  const { bones, constraints } = chainSpec({ ...chain, ik: { ...chain.ik, tip: 'foot' } })
  const others = bones.map((bone) => (bone.id === 'target' ? { ...bone, ...target } : bone))
  return new Posed(
    documentOf({ bones: [...others, { id: 'foot', parent: linkIds(chain).at(-1), ...foot }], constraints }),
  )
}

function directionOf(posed: Posed, bone: string): number[] {
  const [x, y] = posed.world(bone)
  return [x / Math.hypot(x, y), y / Math.hypot(x, y)]
}

const unusual = fc
  .tuple(...Object.values(UNUSUAL_BONES), fc.record({ rotation: angles }))
  .map((all): Partial<BoneSpec> => Object.assign({}, ...all))

test.each([1, 2, 3])(
  'the tip bone of a chain of %d points as its target does, however they are transformed',
  (count) => {
    const chains = reachable(count, { scaleX: -2, scaleY: 0.5 }, unusual)
    forAll(
      fc.tuple(chains, unusual, unusual),
      ([chain, foot, target]) => {
        const posed = withFoot({ ...chain, ik: { stretch: 1 } }, foot, target)
        expectNear(directionOf(posed, 'foot'), directionOf(posed, 'target'))
      },
      100,
    )
  },
)

const leg = { links: straight(50, 50), target: { x: 100, y: 0 } }

test('a tip bone ignores its limit, and only its rotation changes', () => {
  const posed = withFoot(leg, { x: 50, scaleX: 2, limit: [-5, 5] }, { rotation: 80 })
  expectNear(Object.values(posed.local('foot')), [50, 0, 80, 2, 1, 0, 0])
})

test('a tip bone turns its share of the way', () => {
  const posed = withFoot({ ...leg, ik: { mix: 0.25 } }, { rotation: 20 }, { rotation: 100 })
  expectNear([posed.value('foot', 'rotation')], [40])
})

test('at a mix of 0.7 a tip bone does not jump while its target turns from 170° to 190°', () => {
  const rotations = Array.from({ length: 201 }, (_, i) =>
    withFoot({ ...leg, ik: { mix: 0.7 } }, {}, { rotation: 170 + i / 10 }).value('foot', 'rotation'),
  )
  expect(Math.max(...rotations.slice(1).map((value, i) => angleBetween(value, rotations[i])))).toBeLessThan(0.3)
})

test('a target without size leaves the tip bone as posed', () => {
  expect(withFoot(leg, { rotation: 20 }, { scaleX: 0 }).value('foot', 'rotation')).toBe(20)
})
