import { readFileSync } from 'node:fs'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { concat, turning } from '../../shared/math/affine'
import { parseProject } from '../../shared/model/parse'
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

export async function benchPose() {
  const rig = compileRig(parseProject(readFileSync('assets/sample/sinew.json', 'utf8')))
  const pose = createPose(rig)
  // The string keeps the array's numbers boxed, so that passing one on allocates nothing here.
  const times = [...Array.from({ length: 97 }, (_, i) => i / 97), 'boxed']
  const walk = (call) => evaluate(rig, pose, 'walk', times[call % 97])
  const worlds = []
  const products = (call) =>
    rig.parents.forEach((parent, i) => (worlds[i] = concat(worlds[parent] ?? turning(0), turning(call + i))))
  const [cost, yardstick] = [await timeOf(walk, { calls: CALLS }), await timeOf(products, { calls: CALLS })]
  console.log(`evaluate, the sample's walk (${rig.parents.length} bones, ${rig.constraints.length} IK chains)`)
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
}
