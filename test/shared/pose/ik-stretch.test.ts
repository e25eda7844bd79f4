import { describe, expect, test } from 'vitest'
import { Posed } from '../../../shared/pose/posed'
import { documentOf, tween } from '../../support/documents'
import { expectNear, forAll } from '../../support/numbers'
import {
  chainSpec,
  flat,
  linkIds,
  missOf,
  PARENT_SCALES,
  pointsOf,
  polar,
  posedOf,
  reachable,
  straight,
  tipOf,
  UNUSUAL_BONES,
  type Chain,
  type Link,
} from './chains'

const stretchesOf = (chain: Chain): number[] => linkIds(chain).map((id) => posedOf(chain).stretch(id))

describe.each(['fabrik', 'arc'] as const)('with the %s solver', (solver) => {
  describe.each([[[100]], [[30, 70]], [[10, 20, 30, 40]]])('bones of %j', (lengths) => {
    const links = straight(...lengths)

    test.each(PARENT_SCALES)(
      'make up their share of the shortfall under a parent scaled (%d, %d)',
      (scaleX, scaleY) => {
        for (const stretch of [0, 0.5, 1]) {
          const target = { x: 180 * scaleX, y: 240 * scaleY }
          const chain = { links, parent: { scaleX, scaleY }, target, ik: { solver, stretch } }
          const factor = 1 + 2 * stretch
          expectNear(
            stretchesOf(chain),
            links.map(() => factor),
          )
          expectNear(flat([tipOf(chain)]), [60 * scaleX * factor, 80 * scaleY * factor])
        }
      },
    )

    test.each([0, 40, 99.999, 100, 100.001])('grow only by what a target %d away is out of reach', (reach) => {
      const chain = { links, target: polar(reach, 70), ik: { solver, stretch: 1 } }
      expectNear(
        stretchesOf(chain),
        links.map(() => Math.max(reach / 100, 1)),
      )
    })
  })
})

test('a stretch is keyed, and scaled by the mix', () => {
  const spec = chainSpec({ links: straight(50, 50), target: { x: 300, y: 0 }, ik: { mix: 0.5 } })
  const project = documentOf({ ...spec, animations: [{ id: 'grow', tracks: [tween('ik', 'stretch', 0, 1)] }] })
  const tips = [0, 0.5, 1].map((time) => new Posed(project, { animation: 'grow', time }).tip('link1').x)
  expectNear(tips, [100, 150, 200])
})

test.each([0.5, 1])('a chain with an offset joint stretches %d of the way, and stays taut', (stretch) => {
  // Twice as long, the first bone puts the joint at (40, 30), and the chain reaches 50 + 80.
  const links = [{ length: 20 }, { length: 40, y: 30 }]
  const unstretched = Math.hypot(20, 30) + 40
  const chain = { links, target: { x: unstretched + (130 - unstretched) / stretch, y: 0 }, ik: { stretch } }
  expectNear(stretchesOf(chain), [2, 2])
  expectNear(flat(pointsOf(chain)), [0, 0, 50, 0, 130, 0], 0.01)
})

describe.each(Object.keys(UNUSUAL_BONES))('a chain of bones with %s', (kind) => {
  test.each([1, 2, 3])('%d long, stretches to a far target', (count) => {
    // Other inheritance under an uneven parent can fall short, as docs/project-file.md says.
    const chains = reachable(count, { scaleX: -2, scaleY: kind === 'other inheritance' ? 2 : 0.5 }, UNUSUAL_BONES[kind])
    forAll(
      chains,
      (chain) => expect(missOf({ ...chain, target: polar(5000, 40), ik: { stretch: 1 } })).toBeLessThan(0.01),
      40,
    )
  })
})

test('a bone in two stretching chains ends on the later, farther target', () => {
  const { bones, constraints } = chainSpec({ links: straight(50, 50), target: { x: 200, y: 0 }, ik: { stretch: 1 } })
  const again = { id: 'again', bones: ['link1'], target: 'far', stretch: 1 }
  const far = { id: 'far', x: 100, y: 300 }
  const posed = new Posed(documentOf({ bones: [...bones, far], constraints: [...constraints, again] }))
  expectNear([posed.stretch('link0'), posed.stretch('link1'), ...flat([posed.tip('link1')])], [2, 6, 100, 300])
})

test('a chain that a limit keeps bent stretches onto its target', () => {
  const links: Link[] = [{ length: 30 }, { length: 40, limit: [90, 120] }]
  const chain = { links, target: { x: 0, y: 75 }, ik: { stretch: 1 } }
  expectNear([...stretchesOf(chain), missOf(chain)], [1.5, 1.5, 0])
})

test.each([60, 90, 180])('a bone held %d° off its target grows only while that brings it nearer', (angle) => {
  const target = polar(400, angle)
  const chain: Chain = { links: [{ length: 100, limit: [0, 0] }], target, ik: { stretch: 1 } }
  expectNear(stretchesOf(chain), [Math.max(target.x / 100, 1)])
})

test('a chain that cannot face its target is never longer than the way to it', () => {
  const links: Link[] = [{ length: 45, limit: [-10, 10] }, { length: 55 }]
  for (const reach of [60, 250]) {
    for (let angle = 0; angle < 360; angle += 10) {
      const [factor] = stretchesOf({ links, target: polar(reach, angle), ik: { stretch: 1 } })
      expect(factor).toBeLessThan(Math.max(reach / 100, 1) + 1e-6)
    }
  }
})
