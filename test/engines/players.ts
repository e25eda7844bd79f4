/** For each engine that runs in Node: exports a subject, and adds `poses`, which plays a list of moments in its skins. */
import { loadDragonBones } from './dragonbones-runtime'
import { loadGltf } from './gltf-runtime'
import { loadSpine } from './spine-runtime'
import { exportOf } from './subjects'

const playing = (exported, poseAt) => ({
  ...exported,
  poses: (moments) => moments.map(({ animation, time }) => poseAt(animation, time)),
})

const inSpine = (spineVersion) => async (subject) => {
  const exported = await exportOf('spine', subject, { spineVersion })
  const { wear, poseAt } = loadSpine(JSON.parse(exported.text('.json')), exported.text('.atlas'), spineVersion)
  wear(subject.skins)
  return playing(exported, poseAt)
}

export const PLAYERS = {
  'Spine 4.2': inSpine('4.2'),
  'Spine 4.3': inSpine('4.3'),
  async DragonBones(subject) {
    const exported = await exportOf('dragonbones', subject)
    return playing(exported, loadDragonBones(exported.files, subject.skins[0]).poseAt)
  },
  async Three(subject) {
    const exported = await exportOf('gltf', subject, { skins: subject.skins })
    const { poseAt } = await loadGltf([...exported.files.values()][0])
    // A part that has shrunk to a point cannot be told from a hidden one.
    return playing(exported, (animation, time) => ({ ...poseAt(animation, time), hidesPoints: true }))
  },
}
