/** Prints the bytes that each way of posing allocates. It has a process to itself, as a game does. */
import { readFileSync } from 'node:fs'
import { compileRig, createPlayer, createPose, evaluate, pinBone } from 'sinew-studio/runtime'
import { bytesPerCall } from '../bench/measure'

const rig = compileRig(readFileSync(process.argv[2], 'utf8'))
// The string keeps the array's numbers boxed, so that passing one on allocates nothing here.
const times = [...Array.from({ length: 97 }, (_, i) => i / 97), 'boxed']
const [pose, moved] = [createPose(rig), createPose(rig)]
const player = createPlayer(rig)
const hand = pinBone(rig, moved, 'arm-left-target')
player.play('walk')
player.play('run', { fade: 1e6 })
Object.assign(player.layer(1), { weight: 0.5, additive: true }).play('wave')

const works = {
  evaluate: (call) => evaluate(rig, pose, 'walk', times[call % 97]),
  player(call) {
    hand.x = moved.master.x = times[call % 97]
    player.advance(times[1])
    player.apply(moved)
  },
}
console.log(JSON.stringify(Object.entries(works).map(([name, work]) => [name, bytesPerCall(work, 10_000)])))
