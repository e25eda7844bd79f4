import { expect, test } from 'vitest'
import { refit } from '../../../shared/art/resize'
import { setDelay, setLength } from '../../../shared/edit/animations'
import { reparent, setInheritance } from '../../../shared/edit/bones'
import { splitBone } from '../../../shared/edit/bones/split'
import { remapOffsets } from '../../../shared/edit/keys/remap'
import { setDeformKey } from '../../../shared/edit/keys/set'
import { unbindBone } from '../../../shared/edit/mesh/bind'
import { generateMesh } from '../../../shared/edit/mesh/generate'
import { changeWeights, lockWeights } from '../../../shared/edit/mesh/weights'
import { setValues, showPart } from '../../../shared/edit/pose'
import { rename } from '../../../shared/edit/rename'
import { parseProject } from '../../../shared/model/parse'
import { serializeProject } from '../../../shared/model/serialize'
import type { Project } from '../../../shared/model/types'
import { frozenText } from '../../support/frozen'
import { oval } from '../edit/bending'

/** Every object in it has a field of another program's, with a number of its own. */
function tagged(): Project {
  let count = 0
  const data = JSON.parse(frozenText('project/sinew.json'), (_, value) =>
    typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value, theirs: ++count } : value,
  )
  return parseProject(JSON.stringify(data))
}

const PROJECT = tagged()
const tagsIn = (project: Project): string[] => serializeProject(project).match(/"theirs": \d+/g) ?? []
const at = (time: number) => ({ animation: 'dance', time })

test.each<[string, (project: Project) => Project, number?]>([
  ['renaming', (project) => rename(project, 'hip', 'pelvis')],
  ['reparenting a keyed bone', (project) => reparent(project, ['step'], 'squash')],
  ['reparenting a slot', (project) => reparent(project, ['face'], 'squash')],
  ['a change of inheritance', (project) => setInheritance(project, 'tail1', { inheritRotation: false })],
  ['splitting a weighted bone', (project) => splitBone(project, 'tail2', 2).project],
  ['turning the axes of keys', (project) => remapOffsets(project, 'hip', ['x', 'y'], [0.6, 0.8, -0.8, 0.6, 0, 0])],
  ['changing a number key', (project) => setValues(project, at(0.5), 'hip', { y: 3 })],
  ['changing a swap', (project) => showPart(project, at(0.4), 'face', 'open')],
  ['changing a deform key', (project) => setDeformKey(project, at(0.5), 'cloak art', [])],
  ['changing a delay', (project) => setDelay(project, 'dance', 'tail1', 2)],
  ['changing a length', (project) => setLength(project, 'dance', 50)],
  ['locking weights', (project) => lockWeights(project, 'cloak art', 'tail0', true)],
  ['painting weights', (project) => changeWeights(project, 'cloak art', 'tail1', () => 0.5)],
  ['making a mesh anew', (project) => generateMesh(project, 'cloak art', oval, 0.1)],
  ['unbinding a bone, which takes its own along', (project) => unbindBone(project, 'cloak art', 'tail5'), 1],
])('fields that Sinew does not know survive %s', (_, edit, gone = 0) => {
  const edited = edit(PROJECT)
  expect(edited).not.toBe(PROJECT)
  const kept = new Set(tagsIn(edited))
  expect(tagsIn(PROJECT).filter((tag) => !kept.has(tag))).toHaveLength(gone)
})

test('those of a layer survive a repaint', () => {
  const image = PROJECT.images.find(({ layer }) => layer)
  const { path, width, height, opaque } = image
  const { theirs, ...layer } = image.layer
  const picture = { name: 'cloth', path, width, height, opaque, hash: 'new', layer: { ...layer, left: 9 } }
  expect(refit([{ image, picture }], 'centre')[0].layer).toMatchObject({ theirs, left: 9 })
})
