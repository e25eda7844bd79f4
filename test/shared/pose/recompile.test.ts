import { expect, test } from 'vitest'
import { compileProject, compileRig } from '../../../shared/pose/compile'
import { documentOf, tween } from '../../support/documents'

const start = documentOf({
  bones: [{ id: 'hip' }, { id: 'leg', parent: 'hip' }, { id: 'tail' }],
  animations: [
    { id: 'idle', tracks: [tween('tail', 'y', 1, 2)] },
    { id: 'walk', tracks: [tween('hip', 'x', 0, 5), tween('leg', 'rotation', 0, 40), tween('tail', 'scaleX', 1, 2)] },
  ],
})
const [idle, walk] = start.animations
const withWalk = (changes) => ({ ...start, animations: [idle, { ...walk, ...changes }] })

test.each(
  Object.entries({
    'a key': withWalk({ tracks: walk.tracks.with(1, { ...walk.tracks[1], keys: walk.tracks[1].keys.slice(1) }) }),
    'a track that goes': withWalk({ tracks: walk.tracks.slice(1) }),
    'a delay': withWalk({ delays: [{ bone: 'leg', time: 0.25 }] }),
    'the order of animations': { ...start, animations: [{ ...walk }, { ...idle }] },
    'a parent': { ...withWalk({}), bones: start.bones.with(1, { ...start.bones[1], parent: 'tail' }) },
  }),
)('after a change of %s, a compile that takes over from the last is as one from nothing', (_, edited) => {
  const { rig } = compileProject(edited, compileProject(start))
  expect(rig).toEqual(compileRig(structuredClone(edited)))
})

test('tracks that an edit left alone are not compiled again', () => {
  const before = compileProject(start)
  const after = compileProject(withWalk({ tracks: walk.tracks.with(0, { ...walk.tracks[0] }) }), before)
  const [old, now] = [before, after].map(({ rig }) => rig.animations.get('walk').numbers)
  expect(now.map((track, i) => track === old[i])).toEqual([false, true, true])
})
