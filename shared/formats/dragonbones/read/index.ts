import { InputError } from '../../../errors'
import { checkCount } from '../../../model/counts'
import { LIMITS } from '../../../model/limits'
import { RigBuilder } from '../../import/builder'
import type { RigReader } from '../../import/reader'
import { readAnimations } from './animations'
import { findArt } from './art'
import { firstByName, type Context } from './context'
import { noteDifferences } from './differences'
import { defaultSkinOf, displaysIn, parseFile, pathOf, rankedArmatures } from './file'
import { flatten, STAGE } from './flatten'
import { noteLosses } from './losses'
import type { DragonArmature, DragonFile } from './schema'

const ROOM: Context['room'] = { things: 10_000, keys: 1_000_000 }

/** Of the images that an armature shows, itself or through those that are nested in it. */
function imagePathsOf(data: DragonFile, root: DragonArmature): string[] {
  const byName = firstByName(data.armature)
  const [armatures, paths] = [new Set([root]), new Set<string>()]
  for (const armature of armatures) {
    const skins = armature.skin.filter((skin) => armature === root || skin === defaultSkinOf(armature))
    for (const display of displaysIn(skins)) {
      if (display.type === 'armature') armatures.add(byName.get(pathOf(display)) ?? root)
      if (display.type === 'image' || display.type === 'mesh') paths.add(pathOf(display))
    }
  }
  return [...paths]
}

export const dragonBonesReader: RigReader = {
  armatures: (file) => rankedArmatures(file, parseFile(file)).map(({ name }) => name),

  async read(file, wanted) {
    const data = parseFile(file)
    const all = rankedArmatures(file, data)
    const armature = all.find(({ name }) => wanted === undefined || name === wanted)
    if (!armature)
      throw new InputError(`it has no armature "${wanted}". It has ${all.map(({ name }) => `"${name}"`).join(', ')}`)
    if (armature.bone.length === 0)
      throw new InputError(`its armature "${armature.name}" has no bones, so there is nothing to import`)
    checkCount('bones', armature.bone.length, LIMITS.bones)
    checkCount('slots', armature.slot.length, LIMITS.slots)
    const art = await findArt(file, data, imagePathsOf(data, armature))
    const context: Context = { data, builder: new RigBuilder(), art, images: new Map(), room: { ...ROOM } }
    const root = flatten(context, armature, STAGE)
    noteLosses(context, root, readAnimations(context, root))
    noteDifferences(context, root)
    return context.builder.finish()
  },
}
