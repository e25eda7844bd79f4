import { readFileSync } from 'node:fs'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { concat, turning } from '../../shared/math/affine'
import { parseProject, validateProject } from '../../shared/model/parse'
import { compileRig } from '../../shared/pose/compile'
import { evaluate } from '../../shared/pose/evaluate'
import { Player } from '../../shared/pose/player'
import { createPose } from '../../shared/pose/pose'
import { timeOf } from './measure'

const CALLS = 20_000

/** Counts what the collector freed meanwhile, too. */
function bytesPerCall(work) {
  const profiler = new GCProfiler()
  profiler.start()
  const before = getHeapStatistics().used_heap_size
  for (let call = 0; call < CALLS; call++) work(call)
  const grown = getHeapStatistics().used_heap_size - before
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    )
  return freed.reduce((sum, bytes) => sum + bytes, grown) / CALLS
}

/** The sample's IK, then a follow, and springs on its tail, scarf, ears, cap, satchel and lantern. */
function withSprings(project) {
  const idsOf = (pattern) => project.bones.filter(({ name }) => pattern.test(name)).map(({ id }) => id)
  const follow = { type: 'follow', bones: idsOf(/brows/), target: idsOf(/hips/)[0], mixX: 0.1, mixRotation: 0.3 }
  const springs = [/tail/, /scarf/, /^ear|cap/, /satchel|lantern/].map((pattern) => ({
    type: 'spring',
    bones: idsOf(pattern),
    stiffness: 150,
    damping: 12,
    bounce: 0.1,
  }))
  const added = [follow, ...springs].map((it, i) => ({ id: `bench${i}`, name: `bench${i}`, ...it }))
  return validateProject({
    ...project,
    constraints: [...project.constraints.filter(({ type }) => type === 'ik'), ...added],
  })
}

async function benchSprings(sample, times) {
  const project = withSprings(sample)
  const rig = compileRig(project)
  const pose = createPose(rig)
  const walk = (call) => evaluate(rig, pose, 'walk', times[call % 97])
  const cost = await timeOf(walk, { calls: CALLS })
  console.log(`The walk with a follow and ${rig.springs.flatMap(({ bones }) => [...bones]).length} sprung bones`)
  console.log(`  ${(cost * 1000).toFixed(1)} µs and ${bytesPerCall(walk).toFixed(1)} bytes allocated a pose`)

  const player = new Player(rig)
  player.play('walk')
  const play = (call) => ((pose.master.x = times[call % 97]), player.advance(times[1]), player.apply(pose))
  const played = await timeOf(play, { calls: CALLS })
  console.log(`  ${(played * 1000).toFixed(1)} µs and ${bytesPerCall(play).toFixed(1)} bytes in a player that moves`)

  for (const duration of [1, 2, 3600]) {
    const edited = { ...project, animations: project.animations.map((it) => ({ ...it, duration })) }
    const bake = () => evaluate(compileRig(edited), pose, 'walk', duration - 0.01)
    console.log(
      `  ${(await timeOf(bake, { calls: 20 })).toFixed(1)} ms to compile and pose the end of a ${duration} s loop`,
    )
  }
  console.log()
}

export async function benchPose() {
  const sample = parseProject(readFileSync('assets/sample/sinew.json', 'utf8'))
  const rig = compileRig(sample)
  const pose = createPose(rig)
  // The string keeps the array's numbers boxed, so that passing one on allocates nothing here.
  const times = [...Array.from({ length: 97 }, (_, i) => i / 97), 'boxed']
  const walk = (call) => evaluate(rig, pose, 'walk', times[call % 97])
  const worlds = []
  const products = (call) =>
    rig.parents.forEach((parent, i) => (worlds[i] = concat(worlds[parent] ?? turning(0), turning(call + i))))
  const [cost, yardstick] = [await timeOf(walk, { calls: CALLS }), await timeOf(products, { calls: CALLS })]
  console.log(`evaluate, the sample's walk (${rig.parents.length} bones, ${rig.constraints.length} constraints)`)
  console.log(
    `  ${(cost * 1000).toFixed(1)} µs a pose, ${(cost / yardstick).toFixed(1)}× a rotation and a matrix product per bone`,
  )
  console.log(`  ${bytesPerCall(walk).toFixed(1)} bytes allocated a pose`)

  const player = new Player(rig)
  player.play('walk')
  player.play('run', { fade: 1e6 })
  Object.assign(player.layer(1), { weight: 0.5, additive: true }).play('wave')
  const mix = () => (player.advance(times[1]), player.apply(pose))
  const mixed = await timeOf(mix, { calls: CALLS })
  console.log(
    `A cross-fade with a layer on top\n  ${(mixed * 1000).toFixed(1)} µs a pose, ${(mixed / cost).toFixed(1)}× evaluate`,
  )
  console.log(`  ${bytesPerCall(mix).toFixed(1)} bytes allocated a pose\n`)
  await benchSprings(sample, times)
}
