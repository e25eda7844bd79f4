/** Our own runtime, as a game gets it: built, through the package's name. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import * as runtime from 'sinew-studio/runtime'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../support/folders'
import { posedAt } from '../support/rig-files'
import { momentsOf, worstOf } from '../engines/agreement'
import { everyFeature } from '../engines/every-feature'
import { exportOf, SUBJECTS } from '../engines/subjects'

const { compileRig, createPlayer, createPose, evaluate, pinBone, setSkins } = runtime

async function load(subject, settings) {
  const { text, report } = await exportOf('sinew', subject, settings)
  const rig = compileRig(text('.json'))
  const pose = createPose(rig)
  const worldOf = (name) => [...pose.world.subarray(rig.boneNames.indexOf(name) * 6).subarray(0, 6)]
  const shown = () => [...pose.drawOrder].flatMap((slot) => rig.parts[pose.slotParts[slot]] ?? [])
  return { rig, pose, report, worldOf, shown, json: JSON.parse(text('.json')) }
}

test.each(Object.keys(SUBJECTS))('it plays %s as the editor does, on every frame, with nothing baked', async (name) => {
  const subject = await SUBJECTS[name]()
  const { rig, pose, report, worldOf, shown } = await load(subject)
  setSkins(rig, pose, subject.skins)
  const poses = [{ animation: null, time: 0 }, ...momentsOf(subject.project)].map(({ animation, time }) => {
    evaluate(rig, pose, animation, time)
    const parts = shown()
      .filter(({ page }) => page >= 0)
      .map(({ slot, start, end }) => ({
        slot: rig.slotNames[slot],
        vertices: pose.vertices.slice(start, end),
        tint: [...pose.tints.subarray(slot * 4, slot * 4 + 4)],
      }))
    return { animation, time, parts, bones: Object.fromEntries(rig.boneNames.map((bone) => [bone, worldOf(bone)])) }
  })
  expect(worstOf(subject, poses).gap).toBeLessThan(0.001)
  expect(report).toEqual([])
})

test('it exports these names, and imports nothing', () => {
  expect(Object.keys(runtime).sort()).toEqual([
    'compileRig',
    'createPlayer',
    'createPose',
    'evaluate',
    'pinBone',
    'setSkins',
  ])
  expect(readFileSync('out/runtime/index.js', 'utf8')).not.toMatch(/^import\b/m)
})

test('a game in strict TypeScript compiles against its declarations', () => {
  const game = `
    import { compileRig, createPlayer, createPose, pinBone, type Pose } from 'sinew-studio/runtime'
    import { RigView } from 'sinew-studio/three'
    const rig = compileRig('')
    const pose: Pose = createPose(rig)
    pinBone(rig, pose, 'hand').weight = pose.master.x
    createPlayer(rig).layer(1).play('wave', { fade: 0.2 })
    new RigView(rig, []).show(pose)
    // @ts-expect-error: it is not public.
    pose.channels`
  const folder = folderWith({ 'game.mts': game })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(resolve('.'), join(folder, 'node_modules/sinew-studio'), 'junction')
  const options = '--noEmit --strict --skipLibCheck --module nodenext game.mts'.split(' ')
  expect(
    execFileSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...options], {
      cwd: folder,
      encoding: 'utf8',
    }),
  ).toBe('')
})

describe('from code', () => {
  test('a pinned IK target is reached, in the space of the master transform', async () => {
    const { rig, pose, worldOf } = await load(everyFeature)
    Object.assign(pose.master, { x: 500, y: 20, rotation: 90, scaleX: 2, scaleY: 2, flipX: true })
    const pin = Object.assign(pinBone(rig, pose, 'step'), { x: 420, y: -40 })
    evaluate(rig, pose, 'dance', 0.3)
    expect(worldOf('foot').slice(4)).toEqual([expect.closeTo(420, 4), expect.closeTo(-40, 4)])

    pin.weight = 0
    evaluate(rig, pose)
    // At rest the target is at (10, 5): mirrored, doubled and turned left, that is (-10, -20).
    expect(worldOf('step').slice(4)).toEqual([expect.closeTo(490), expect.closeTo(0)])
  })

  test('a player fires events with their values', async () => {
    const player = createPlayer((await load(everyFeature)).rig)
    const heard = []
    player.onEvent = ({ name, value }) => heard.push([name, value])
    player.play('dance')
    player.advance(1.2)
    expect(heard).toEqual(['left', 2.5, null, 'left'].map((value) => ['footfall', value]))
  })

  test('hit polygons and points are among the parts', async () => {
    const { pose, shown } = await load(everyFeature)
    const { start, end } = shown().find(({ type }) => type === 'polygon')
    expect([...pose.vertices.subarray(start, end)]).toEqual([-17, 80, 28, 75, 23, 150, -12, 145])
  })

  test('what is not there is named', async () => {
    const { rig, pose, json } = await load(everyFeature)
    expect(() => setSkins(rig, pose, ['silver'])).toThrow('no skin named "silver"')
    expect(() => evaluate(rig, pose, 'nap')).toThrow('no animation named "nap"')
    expect(() => compileRig({ format: 1 })).toThrow('--format sinew')
    expect(() => compileRig({ ...json, version: 2 })).toThrow('version 2')
  })
})

describe('settings', () => {
  test('a scale multiplies every place, and the art is reduced to suit', async () => {
    const { rig, pose, worldOf, shown } = await load(everyFeature, { scale: 0.5 })
    evaluate(rig, pose, 'dance', 0.45)
    const whole = posedAt(everyFeature.project, 'dance', 0.45)
    for (const { id } of everyFeature.project.bones)
      expect(worldOf(id)).toEqual(whole.world(id).map((value, i) => expect.closeTo(i < 4 ? value : value / 2, 3)))
    const { start, end } = shown().find(({ name }) => name === 'cloak art')
    const { vertices } = whole.shownParts().find(({ slot }) => slot === 'cloak')
    expect([...pose.vertices.subarray(start, end)]).toEqual([...vertices].map((value) => expect.closeTo(value / 2, 3)))
  })

  test('chosen skins are worn from the start, and the others are left out', async () => {
    const { rig, pose, shown } = await load(everyFeature, { skins: ['gold'], animations: ['turn'] })
    expect([rig.skinNames, [...rig.animations.keys()]]).toEqual([['gold'], ['turn']])
    evaluate(rig, pose, 'turn', 0.3)
    const { start, end } = shown().find(({ name }) => name === 'flag art')
    const dressed = posedAt(everyFeature.project, 'turn', 0.3, ['gold']).shownParts()
    expect(pose.vertices.slice(start, end)).toEqual(dressed.find(({ slot }) => slot === 'flag').vertices.slice())
  })
})
