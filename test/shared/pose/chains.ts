import fc from 'fast-check'
import { distance, type Point } from '../../../shared/math/point'
import type { Bone, IkConstraint } from '../../../shared/model/types'
import { Posed } from '../../../shared/pose/posed'
import { documentOf, type DocumentSpec } from '../../support/documents'
import { between, radians } from '../../support/numbers'

export type Link = Partial<Bone> & { length: number }

export interface Chain {
  /** Each starts on the tip of the one before, unless it has a position. */
  links: Link[]
  parent?: Partial<Bone>
  target?: Point
  ik?: Partial<IkConstraint>
}

export const linkIds = ({ links }: Chain): string[] => links.map((_, i) => `link${i}`)

/** Without a target, the chain has no IK. */
export function chainSpec(chain: Chain): Required<Pick<DocumentSpec, 'bones' | 'constraints'>> {
  const { links, parent, target, ik } = chain
  const ids = linkIds(chain)
  return {
    bones: [
      { id: 'parent', ...parent },
      ...links.map((link, i) => ({ id: ids[i], parent: ids[i - 1] ?? 'parent', x: links[i - 1]?.length, ...link })),
      { id: 'target', ...target },
    ],
    constraints: target ? [{ id: 'ik', bones: ids, target: 'target', ...ik }] : [],
  }
}

export const posedOf = (chain: Chain): Posed => new Posed(documentOf(chainSpec(chain)))

export function rotationsOf(chain: Chain): number[] {
  const posed = posedOf(chain)
  return linkIds(chain).map((id) => posed.value(id, 'rotation'))
}

/** The world joints, and then the tip. */
export function pointsOf(chain: Chain): Point[] {
  const posed = posedOf(chain)
  const ids = linkIds(chain)
  return [...ids.map((id) => posed.joint(id)), posed.tip(ids[ids.length - 1])]
}

export const tipOf = (chain: Chain): Point => pointsOf(chain)[chain.links.length]
export const missOf = (chain: Chain & { target: Point }): number => distance(tipOf(chain), chain.target)
export const flat = (points: Point[]): number[] => points.flatMap(({ x, y }) => [x, y])
export const straight = (...lengths: number[]): Link[] => lengths.map((length) => ({ length }))

export const polar = (size: number, degrees: number): Point => ({
  x: size * Math.cos(radians(degrees)),
  y: size * Math.sin(radians(degrees)),
})

/** The farthest that any joint moves from one target to the next. */
export function largestMove(chain: Chain, targets: Point[]): number {
  const poses = targets.map((target) => pointsOf({ ...chain, target }))
  return Math.max(...poses.slice(1).flatMap((points, i) => points.map((point, k) => distance(point, poses[i][k]))))
}

export const PARENT_SCALES = [
  [1, 1],
  [-1, 1],
  [1, -1],
  [2, 0.5],
]

const signed = fc.tuple(between(0.5, 2), fc.constantFrom(1, -1)).map(([size, sign]) => size * sign)

export const UNUSUAL_BONES: Record<string, fc.Arbitrary<Partial<Bone>>> = {
  'joints off the tips': fc.record({ x: between(-60, 60), y: between(-60, 60) }),
  'even scales': signed.map((scale) => ({ scaleX: scale, scaleY: Math.abs(scale) })),
  'uneven scales': fc.record({ scaleX: signed, scaleY: signed }),
  shears: fc.record({ shearX: between(-20, 20), shearY: between(-20, 20) }),
  'other inheritance': fc.record({
    inheritRotation: fc.boolean(),
    inheritScale: fc.constantFrom('full', 'aligned', 'none'),
  }),
}

export const angles = between(-180, 180)

/** A chain, and a target that it can reach: where its tip is under other rotations. */
export function reachable(
  count: number,
  parent: Partial<Bone>,
  extra: fc.Arbitrary<Partial<Bone>> = fc.constant({}),
): fc.Arbitrary<Chain & { target: Point }> {
  const link = fc.record({ length: between(5, 120), rotation: angles, other: angles, extra })
  return fc
    .tuple(fc.array(link, { minLength: count, maxLength: count }), angles, fc.constantFrom(1, 0, -1))
    .map(([specs, rotation, bend]) => {
      const placed = { x: 30, y: -20, rotation, ...parent }
      const links = specs.map(({ length, rotation, extra }) => ({ length, rotation, ...extra }))
      const turned = links.map((link, i) => ({ ...link, rotation: specs[i].other }))
      return { links, parent: placed, target: tipOf({ links: turned, parent: placed }), ik: { bend } }
    })
}
