/** The built runtime beside Spine's and DragonBones', each on that program's own rigs. */
import { readdirSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { compileRig, createPlayer, createPose, evaluate, pinBone, setSkins } from 'sinew-studio/runtime'
import { build } from 'vite'
import { dragonBonesPoser } from '../engines/cocos-poser'
import { spinePoser } from '../engines/spine-runtime'
import { exportOf, SUBJECTS } from '../engines/subjects'
import { corpus, hasCorpus } from '../support/corpus'
import { readRig } from '../support/rig-files'
import { bytesPerCall, timesOf } from './measure'

const SPINE = { raptor: [], goblins: ['goblingirl'], 'spineboy-ess': [], 'spineboy-pro': [] }
const DRAGONBONES = ['mecha_1406', 'body']
/** In seconds. It is about a frame, and no multiple of it is a whole number of loops, so times never repeat. */
const STEP = Math.SQRT2 / 85
const micros = (ms) => `${(ms * 1000).toFixed(2)} µs`

async function load(subject) {
  const rig = compileRig((await exportOf('sinew', subject, { artScale: 0.05 })).text('.json'))
  const pose = createPose(rig)
  setSkins(rig, pose, subject.skins)
  return { rig, pose }
}

/** Each animation plays for 120 poses in its turn. */
async function race(label, file, skins, ...theirs) {
  const { project, art } = await readRig(file)
  const bitmaps = new Map(project.images.map(({ id, path }) => [id, art.get(path)]))
  const { rig, pose } = await load({ name: label, project, bitmaps, skins })
  const animations = project.animations.filter(({ duration }) => duration > 0)
  const playing = (play) => (call) => {
    const { name, duration } = animations[Math.floor(call / 120) % animations.length]
    play(name, (call * STEP) % duration)
  }
  const works = [playing((name, time) => evaluate(rig, pose, name, time)), ...theirs.map(playing)]
  const [ours, ...peers] = await timesOf(works, {
    rounds: 31,
    calls: 120 * animations.length * Math.ceil(12 / animations.length),
  })
  const against = peers.map((peer) => `${micros(peer)} (${(peer / ours).toFixed(2)}×)`)
  console.log(`  ${label}: ${micros(ours)} against ${against.join(' and ')}`)
}

async function benchPeers() {
  console.log('One whole pose, against spine-core 4.2 from its setup pose and from its last pose (the target is 2×)')
  for (const [name, skins] of Object.entries(SPINE)) {
    const find = (pattern) =>
      corpus(
        'spine',
        name,
        readdirSync(corpus('spine', name)).find((file) => pattern.test(file)),
      )
    const [json, atlas] = [/-(pro|ess)\.json$/, /\.atlas$/].map(find)
    const poser = (afresh) =>
      spinePoser(JSON.parse(readFileSync(json, 'utf8')), readFileSync(atlas, 'utf8'), skins, afresh)
    await race(name, json, skins, poser(true), poser(false))
  }
  console.log('One whole pose, against DragonBones with its frame cache off (the target is 2×)')
  for (const name of DRAGONBONES) {
    const files = ['_ske.json', '_tex.json'].map((ending) => [
      name + ending,
      readFileSync(corpus('dragonbones', name, name + ending)),
    ])
    await race(name, corpus('dragonbones', name, `${name}_ske.json`), [], dragonBonesPoser(new Map(files)))
  }
}

async function benchSample() {
  const { rig, pose } = await load(await SUBJECTS.sample())
  // The string keeps the array's numbers boxed, so that passing one on allocates nothing here.
  const times = [...Array.from({ length: 97 }, (_, i) => i / 97), 'boxed']
  const [walker, mixer] = [createPlayer(rig), createPlayer(rig)]
  const [moved, aimed] = [createPose(rig), createPose(rig)]
  const hand = pinBone(rig, aimed, 'arm-left-target')
  walker.play('walk')
  mixer.play('walk')
  mixer.play('run', { fade: 1e6 })
  Object.assign(mixer.layer(1), { weight: 0.5, additive: true }).play('wave')
  const works = {
    evaluate: (call) => evaluate(rig, pose, 'walk', times[call % 97]),
    'a player that moves': (call) => (
      (moved.master.x = times[call % 97]),
      walker.advance(times[1]),
      walker.apply(moved)
    ),
    'a cross-fade, a layer and a pin': (call) => (
      (hand.x = times[call % 97]),
      mixer.advance(times[1]),
      mixer.apply(aimed)
    ),
  }
  const costs = await timesOf(Object.values(works), { calls: 10_000 })
  console.log(`The sample's walk, with ${rig.boneNames.length} bones, IK, follows, meshes and a spring`)
  Object.entries(works).forEach(([name, work], i) =>
    console.log(
      `  ${name}: ${micros(costs[i])}, ${(costs[i] / costs[0]).toFixed(1)}×; ${bytesPerCall(work).toFixed(1)} bytes allocated`,
    ),
  )
}

async function gzippedSize(entry) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'it' } },
  })
  return gzipSync(output[0].code, { level: 9 }).length / 1000
}

export async function benchPose() {
  if (hasCorpus) await benchPeers()
  else console.log('The corpus is absent, so the other runtimes are skipped.')
  await benchSample()
  const ours = await gzippedSize('out/runtime/index.js')
  const peer = await gzippedSize('test/engines/node_modules/@esotericsoftware/spine-core/dist/index.js')
  console.log(`The runtime, minified and gzipped (the target is 0.5×)`)
  console.log(`  ${ours.toFixed(1)} kB against spine-core's ${peer.toFixed(1)} kB, ${(ours / peer).toFixed(2)}×\n`)
}
