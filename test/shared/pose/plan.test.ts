import { describe, expect, test } from 'vitest'
import { OFFSETS_OF } from '../../../shared/model/properties'
import { channelOf } from '../../../shared/pose/channels'
import { compileRig } from '../../../shared/pose/compile'
import { construct } from '../../../shared/pose/evaluate'
import { createPose, setSkins } from '../../../shared/pose/pose'
import { sample } from '../../../shared/pose/keys/sample'
import { documentOf } from '../../support/documents'
import { expectNear } from '../../support/numbers'
import { path } from './sprung'

const line = (id, bone, more) => ({
  ...{ id, name: 'line', type: 'mesh', slot: 'slot', image: 'image' },
  ...{ points: [0, 0, 10, 0, 0, 10], triangles: [0, 1, 2], outline: [[0, 1, 2]] },
  ...{ bones: [{ bone, bind: [1, 0, 0, 1, 0, 0], locked: false }], weights: [0, 1, 2].map(() => [0, 1]), ...more },
})

const compiled = compileRig(
  documentOf({
    images: [{ id: 'image', width: 20, height: 20 }],
    bones: [
      { id: 'root' },
      { id: 'leader', parent: 'root', x: 100 },
      { id: 'led', parent: 'root' },
      { id: 'other', parent: 'root', y: 50 },
      { id: 'tail', parent: 'root', length: 10 },
      { id: 'last', parent: 'root' },
    ],
    skins: [{ id: 'gold' }],
    slots: [{ id: 'slot', bone: 'root', part: 'plain' }],
    parts: [line('plain', 'led'), line('golden', 'other', { skin: 'gold' })],
    constraints: [
      { id: 'before', type: 'follow', bones: ['led'], target: 'leader', mixX: 1, mixY: 1 },
      { id: 'probe', type: 'spring', bones: ['tail'], stiffness: 100, damping: 8 },
      { id: 'after', type: 'follow', bones: ['last'], target: 'other', mixX: 1, mixY: 1 },
    ],
    animations: [{ id: 'lift', tracks: [path('other', 'y', [0, 0], [1, 40])] }],
  }),
)

/** Poses the rig with its middle constraint declared as `access` says, and calls `work` in that one's place. */
function solveWith(access, skins, work) {
  const [before, probe, after] = compiled.constraints
  const rig = { ...compiled, constraints: [before, { ...probe, ...access }, after] }
  const pose = createPose(rig)
  setSkins(rig, pose, skins)
  construct(rig, pose, { drive: () => (work(pose), false) })
  return pose
}

describe('in the middle of solving', () => {
  test.each([
    ['where an earlier constraint put it', [], 0, [100, 0, 110, 0, 100, 10]],
    ['by the bones of the part that the skins show', ['gold'], 1, [0, 50, 10, 50, 0, 60]],
  ])('a part is placed %s', (_, skins, part, wanted) => {
    const { start, end } = compiled.parts[part]
    let seen
    solveWith({ slots: [0] }, skins, ({ vertices }) => (seen = vertices.slice(start, end)))
    expectNear(seen, wanted)
  })

  test('an animation is sampled, and later constraints answer to it', () => {
    const [other, last] = ['other', 'last'].map((id) => compiled.boneIndex.get(id))
    const { world } = solveWith({ reads: [other], moves: [other] }, [], (pose) => {
      pose.time[0] = 0.25
      sample(compiled.animations.get('lift'), pose)
    })
    expectNear(world.subarray(last * 6 + 4, last * 6 + 6), [0, 50 + 40 * 0.25])
  })
})

test('kinds that share a property’s name have it in the same channel', () => {
  for (const offsets of Object.values(OFFSETS_OF)) {
    for (const [property, offset] of Object.entries(offsets))
      expect(channelOf(new Map([['it', 0]]), 'it', property)).toBe(offset)
  }
})
