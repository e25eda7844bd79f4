import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { lineage } from '../../../../shared/model/query'
import { corpus, hasCorpus } from '../../../support/corpus'
import { diagonalOf, gapOf, posedAt, readRig } from '../../../support/rig-files'
import { reported } from './fixtures'

async function open(name) {
  const { file, poses } = JSON.parse(readFileSync(corpus('skelform', `${name}.expected.json`), 'utf8'))
  const rig = await readRig(corpus('skelform', file))
  // The expected poses have their physics off.
  const project = { ...rig.project, constraints: rig.project.constraints.filter(({ type }) => type !== 'spring') }
  const solverOf = (bone) => {
    const above = lineage(project, bone.id).map(({ id }) => id)
    const ik = project.constraints.find(({ bones }) => above.includes(bones[0]))
    return ik ? (ik.solver ?? 'fabrik') : 'none'
  }
  /** For each pose, rest first, over the bones that these solvers move. */
  const gaps = (...solvers) =>
    poses.map(({ bonesById, ...moment }) => {
      const bones = bonesById.flatMap((world, i) =>
        solvers.includes(solverOf(project.bones[i])) ? [[project.bones[i].name, world]] : [],
      )
      return gapOf(project, { ...moment, bones: Object.fromEntries(bones) }).gap
    })
  return { ...rig, gaps, diagonal: diagonalOf(project) }
}

describe.skipIf(!hasCorpus)('rigs that SkelForm exported', () => {
  test.each(['skellina', 'skellington'])('%s moves as it did, with all its art', async (name) => {
    const { project, art, gaps, diagonal } = await open(name)
    expect(Math.max(...gaps('none'))).toBeLessThan(0.1)
    expect(Math.max(...gaps('fabrik'))).toBeLessThan(diagonal / 100)
    expect([...art.keys()]).toEqual(project.images.map(({ path }) => path))
    expect(posedAt(project).shownParts()).toHaveLength(project.slots.length)
  })

  test('Skellington’s arc limbs are reported, and differ by what the docs say', async () => {
    const { report, gaps, diagonal } = await open('skellington')
    expect(reported(report, 'another formula')).toHaveLength(4)
    expect(Math.max(...gaps('arc')) / diagonal).toBeLessThan(0.06)
  })
})
