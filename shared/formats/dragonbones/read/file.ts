/** A file's version, and the armatures in it. */
import { InputError } from '../../../errors'
import { foldPath } from '../../../model/paths'
import { decodeText, parseJson } from '../../../text'
import { checked } from '../../import/checked'
import type { RigFile } from '../../import/reader'
import { fileSchema, type DragonArmature, type DragonDisplay, type DragonFile, type DragonSkin } from './schema'

/** It is checked before the rest, which other versions lay out otherwise. A file may name an older one that it suits. */
function checkVersion(json: unknown): void {
  const { version, compatibleVersion } = (json ?? {}) as Record<string, unknown>
  const given = [version, compatibleVersion].filter((value) => ['string', 'number'].includes(typeof value)).map(String)
  if (given.some((value) => /^5(\.[0-6](\.|$)|$)/.test(value))) return
  const source = given.length > 0 ? `it is from DragonBones ${given[0]}` : 'it does not say which DragonBones wrote it'
  throw new InputError(
    `${source}, and Sinew reads 5.0 to 5.6. In DragonBones, export it as DragonBones JSON, version 5.5`,
  )
}

/** Gives each name a number if one before it is the same. */
export function numbered(names: readonly string[]): string[] {
  const [taken, counts] = [new Set<string>(), new Map<string, number>()]
  const wanted = new Set(names)
  return names.map((name) => {
    let [free, count] = [name, counts.get(name) ?? 1]
    while (taken.has(free) || (free !== name && wanted.has(free))) free = `${name} ${++count}`
    taken.add(free)
    counts.set(name, count)
    return free
  })
}

/** Its armatures get names that tell them apart, and frame rates of their own. */
export function parseFile({ bytes }: RigFile): DragonFile {
  const json = parseJson(decodeText(bytes))
  checkVersion(json)
  const data = checked(fileSchema, json)
  if (data.armature.length === 0) throw new InputError('it has no armature, so there is nothing to import')
  const names = numbered(data.armature.map(({ name }) => name || 'armature'))
  const armature = data.armature.map((own, i) => ({
    ...own,
    name: names[i],
    frameRate: own.frameRate || data.frameRate || 24,
  }))
  return { ...data, armature }
}

/** What an export's files have in common: `hero` for `hero_ske.json` and `hero_tex_1.json`. */
export const exportNameOf = (file: string): string =>
  file.replace(/([_.-](ske|tex|texture)([_-]?\d+)?)?\.json(\.txt)?$/i, '')

/** The image or the armature that a display shows. */
export const pathOf = ({ path, name }: DragonDisplay): string => path || name

export const skinNameOf = (name: string): string => name || 'default'

/** The skin that shows unless another is chosen, and wherever that other has nothing to say. */
export const defaultSkinOf = ({ skin }: DragonArmature): DragonSkin | undefined =>
  skin.find(({ name }) => skinNameOf(name) === 'default') ?? skin.at(0)

export const displaysIn = (skins: readonly DragonSkin[]): DragonDisplay[] =>
  skins.flatMap(({ slot }) => slot.flatMap(({ display }) => display.filter((entry) => entry !== null)))

/** The likeliest first: the stage, one that is not a piece of another, the file's namesake, the largest. */
export function rankedArmatures({ name }: RigFile, data: DragonFile): DragonArmature[] {
  const displays = displaysIn(data.armature.flatMap(({ skin }) => skin))
  const nested = new Set(displays.filter(({ type }) => type === 'armature').map(pathOf))
  const ranksOf = (armature: DragonArmature): number[] =>
    [
      armature.name === data.stage,
      armature.bone.length > 0,
      !nested.has(armature.name),
      foldPath(armature.name) === foldPath(exportNameOf(name)),
      armature.bone.length + armature.slot.length,
    ].map(Number)
  const [first] = bestFirst(data.armature, ranksOf)
  return [first, ...data.armature.filter((armature) => armature !== first)]
}

/** Each rank counts only where those before it are equal. */
export function bestFirst<T>(things: readonly T[], ranksOf: (thing: T) => number[]): T[] {
  return things
    .map((thing) => ({ thing, ranks: ranksOf(thing) }))
    .sort((a, b) => b.ranks.map((rank, i) => rank - a.ranks[i]).find(Boolean) ?? 0)
    .map(({ thing }) => thing)
}
