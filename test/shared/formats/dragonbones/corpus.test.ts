import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { determinant } from '../../../../shared/math/affine'
import { corpus, hasCorpus } from '../../../support/corpus'
import { diagonalOf, gapOf, readRig } from '../../../support/rig-files'

/**
 * Poses that were turned to y up twice, by the runtime and again when they were written, are upside down. That shows in
 * the root, which none of these rigs mirrors.
 */
function upright(poses) {
  if (determinant(poses[0].bones.root) > 0) return poses
  const flip = ([name, [a, b, c, d, x, y]]) => [name, [a, -b, c, -d, x, -y]]
  return poses.map((pose) => ({ ...pose, bones: Object.fromEntries(Object.entries(pose.bones).map(flip)) }))
}

describe.skipIf(!hasCorpus)('real DragonBones rigs', () => {
  it.each(['body', 'effect', 'mecha_1004d_show', 'mecha_1406', 'mecha_1502b', 'weapon_1000'])(
    '%s poses as in its own runtime, with all its art',
    async (name) => {
      const { file, armature, poses } = JSON.parse(readFileSync(corpus('dragonbones', name, 'expected.json'), 'utf8'))
      const { project, art } = await readRig(corpus('dragonbones', name, file), armature)
      const [rest, ...moving] = upright(poses).map((pose) => gapOf(project, pose).gap)
      expect(rest).toBeLessThan(0.1)
      expect(Math.max(...moving)).toBeLessThan(diagonalOf(project) / 100)
      expect(project.images.filter(({ path }) => !art.has(path))).toEqual([])
    },
  )

  it('takes the character from among its weapons and effects, standing on its feet', async () => {
    const { project } = await readRig(corpus('dragonbones', 'mecha_1502b', 'mecha_1502b_ske.json'))
    expect(project.bones.find(({ name }) => name === 'pelvis').y).toBeGreaterThan(0)
    expect(project.constraints.map(({ name }) => name)).toEqual(['calf_l', 'calf_r'])
  })
})
