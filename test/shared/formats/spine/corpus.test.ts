import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { corpus, hasCorpus } from '../../../support/corpus'
import { diagonalOf, gapOf, readRig } from '../../../support/rig-files'

async function open(name) {
  const { file, skin, poses } = JSON.parse(readFileSync(corpus('spine', name, 'expected.json'), 'utf8'))
  return { ...(await readRig(corpus('spine', name, file))), skins: skin && skin !== 'default' ? [skin] : [], poses }
}

/** As a share of the rig's diagonal. Every other rig is within 1 % in every pose. */
const WORST = { 'spineboy-pro': 0.035 }

describe.skipIf(!hasCorpus)('rigs that Spine exported', () => {
  test.each(hasCorpus ? readdirSync(corpus('spine')).filter((name) => name !== 'vine') : [])(
    '%s moves as it did',
    async (name) => {
      const { project, art, skins, poses } = await open(name)
      const [rest, ...moving] = poses.map((pose) => gapOf(project, pose, skins).gap)
      expect(rest).toBeLessThan(0.1)
      const diagonal = diagonalOf(project, skins)
      expect(moving.filter((gap) => gap <= diagonal / 100).length / moving.length).toBeGreaterThanOrEqual(0.95)
      expect(Math.max(...moving)).toBeLessThan(diagonal * (WORST[name] ?? 0.01))
      expect([...art.keys()]).toEqual(project.images.map(({ path }) => path))
    },
  )

  test('the bones that a path led are named in the report', async () => {
    const { report } = await open('vine')
    const { path } = JSON.parse(readFileSync(corpus('spine/vine/vine-pro.json'), 'utf8'))
    expect(report).toContainEqual({
      kind: 'left out',
      message: expect.stringContaining('path constraints'),
      things: path[0].bones,
    })
  })

  test('keys stay keys, and IK stays IK', async () => {
    const { project } = await open('raptor')
    const { ik, animations } = JSON.parse(readFileSync(corpus('spine/raptor/raptor-pro.json'), 'utf8'))
    expect(project.constraints.map(({ name }) => name).sort()).toEqual(ik.map(({ name }) => name).sort())
    const hip = project.bones.find(({ name }) => name === 'hip').id
    const { tracks } = project.animations.find(({ name }) => name === 'walk')
    expect(tracks.find(({ target, property }) => target === hip && property === 'rotation').keys).toHaveLength(
      animations.walk.bones.hip.rotate.length,
    )
  })
})
