/** DragonBones 5.5 JSON, with an atlas for each page. */
import { get } from '../../../model/query'
import type { BlendMode } from '../../../model/types'
import { pageFiles } from '../../atlas'
import { bake } from '../../bake'
import type { Baked } from '../../bake/baked'
import { textFile, type ExportEvent, type ExportInput } from '../../format'
import { animationOf } from './animations'
import { atlasFiles } from './atlas'
import { bonesOf, withHelperBones } from './bones'
import { chainsOf } from './chains'
import { displayListsOf } from './display-lists'
import { colourOf, unlessEmpty, unusual } from './fields'
import { checkLimits } from './limits'
import { noteLosses } from './losses'
import { armatureNameOf, withFreeNames } from './names'
import { skinsOf } from './skins'
import { DRAGONBONES } from './target'

const VERSION = '5.5'
const BLEND_MODES: Readonly<Record<BlendMode, string | undefined>> = {
  normal: undefined,
  additive: 'add',
  multiply: 'multiply',
  screen: 'screen',
}

function fileOf(baked: Baked): object {
  const { bones, slots, fps: frameRate } = baked
  const name = armatureNameOf(baked)
  const displayLists = displayListsOf(baked)
  const animations = baked.animations.map((animation) => animationOf(baked, displayLists, animation))
  checkLimits(baked, displayLists, animations)
  const armature = {
    ...{ type: 'Armature', frameRate, name },
    bone: bonesOf(baked),
    slot: slots.map((slot) => ({
      name: slot.name,
      parent: get(bones, slot.bone).name,
      ...unusual({ displayIndex: displayLists.indexOf(slot.id, slot.part) }),
      blendMode: BLEND_MODES[slot.blend],
      color: colourOf([slot.red, slot.green, slot.blue, slot.alpha]),
    })),
    ik: unlessEmpty(chainsOf(baked)),
    skin: skinsOf(baked, displayLists),
    animation: animations,
  }
  return { frameRate, name, version: VERSION, compatibleVersion: VERSION, armature: [armature] }
}

export function* writeDragonBones(input: ExportInput): Generator<ExportEvent> {
  const plain = yield* bake(input, DRAGONBONES)
  noteLosses(input, plain)
  const baked = withHelperBones(withFreeNames(plain))
  yield textFile(`${baked.stem}_ske.json`, `${JSON.stringify(fileOf(baked))}\n`)
  yield* atlasFiles(baked)
  yield* pageFiles(baked.atlas)
  yield { type: 'report', entries: baked.report.entries }
}
