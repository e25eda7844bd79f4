/** Spine 4.2 or 4.3 JSON, with its atlas. */
import { BONE_DEFAULTS } from '../../../model/defaults'
import { get } from '../../../model/query'
import type { Bone, ExportOptions, Id } from '../../../model/types'
import { pageFiles } from '../../atlas'
import { bake } from '../../bake'
import type { Baked } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { textFile, type ExportEvent, type ExportInput } from '../../format'
import { hashOf } from '../../hash'
import { animationOf } from './animations'
import { constraintsOf } from './constraints'
import { hexOf, unusual } from './fields'
import { skinsOf } from './skins'
import { SPINE } from './target'

function atlasText({ atlas, filter }: Baked): string {
  const pages = atlas.pages.map(({ name, width, height }, page) => [
    name,
    `size: ${width}, ${height}`,
    `filter: ${filter === 'crisp' ? 'Nearest, Nearest' : 'Linear, Linear'}`,
    ...[...atlas.regions.values()]
      .filter((region) => region.page === page)
      .flatMap(({ name: region, kept, frame }) => [
        region,
        `bounds: ${kept.join(', ')}`,
        `offsets: ${kept[0] - frame[0]}, ${frame[1] + frame[3] - kept[1] - kept[3]}, ${frame[2]}, ${frame[3]}`,
      ]),
  ])
  return pages.map((lines) => `${lines.join('\n')}\n`).join('\n')
}

/** Spine's editor takes no skeleton that has more roots than one. */
function withOneRoot(bones: readonly Bone[]): readonly Bone[] {
  if (bones.filter(({ parent }) => parent === null).length === 1) return bones
  let name = 'root'
  while (bones.some((bone) => bone.name === name)) name = `_${name}`
  const root = { ...BONE_DEFAULTS, id: 'helper root', name }
  return [root, ...bones.map((bone) => ({ ...bone, parent: bone.parent ?? root.id }))]
}

/** Keys multiply the scale that the file holds, so that is what they are worked out from, and it is not 0 if they need more. */
function withStoredScales({ bones, animations }: Baked): Bone[] {
  const growing = new Set(
    animations
      .flatMap(({ tracks }) => tracks)
      .filter(({ keys }) => keys.some(({ values }) => values[0] !== 0))
      .map(({ target, properties }) => `${properties[0]} ${target}`),
  )
  const stored = (bone: Bone, property: 'scaleX' | 'scaleY'): number =>
    rounded(bone[property], 5) || (growing.has(`${property} ${bone.id}`) ? 1e-5 : 0)
  return bones.map((bone) => ({ ...bone, scaleX: stored(bone, 'scaleX'), scaleY: stored(bone, 'scaleY') }))
}

function inheritOf({ inheritRotation, inheritScale }: Bone): string | undefined {
  if (inheritScale === 'none') return inheritRotation ? 'noScale' : 'onlyTranslation'
  return inheritRotation ? undefined : 'noRotationOrReflection'
}

function contentOf(baked: Baked, version: ExportOptions['spineVersion']): object {
  const { bones, slots, animations } = baked
  const nameOf = (id: Id): string => get(bones, id).name
  return {
    bones: bones.map((bone) => {
      const { name, parent, length, x, y, rotation, scaleX, scaleY, shearX, shearY, colour } = bone
      return {
        name,
        parent: parent === null ? undefined : nameOf(parent),
        ...unusual({ length, x, y, rotation, shearX, shearY }),
        ...unusual({ scaleX, scaleY }, 1),
        inherit: inheritOf(bone),
        color: colour === null ? undefined : `${colour.slice(1)}ff`,
      }
    }),
    slots: slots.map(({ name, bone, part, red, green, blue, alpha, blend }) => ({
      name,
      bone: nameOf(bone),
      color: Math.min(red, green, blue, alpha) < 1 ? hexOf([red, green, blue, alpha]) : undefined,
      attachment: part ?? undefined,
      blend: blend === 'normal' ? undefined : blend,
    })),
    ...constraintsOf(baked, version),
    skins: skinsOf(baked, new Map(bones.map(({ id }, i) => [id, i]))),
    events: Object.fromEntries(animations.flatMap(({ events }) => events).map(({ name }) => [name, {}])),
    animations: Object.fromEntries(animations.map((animation) => [animation.name, animationOf(baked, animation)])),
  }
}

/** Spine's C# runtime refuses a file with no hash, and its tools tell by the hash whether a file has changed. */
function skeletonText(baked: Baked, version: ExportOptions['spineVersion']): string {
  const content = contentOf({ ...baked, bones: withOneRoot(withStoredScales(baked)) }, version)
  const hash = hashOf(JSON.stringify(content)).toString(36)
  const skeleton = { hash, spine: `${version}.00`, fps: baked.animations.at(0)?.fps ?? 30, images: '' }
  return `${JSON.stringify({ skeleton, ...content })}\n`
}

const ENDINGS: Readonly<Record<ExportOptions['spineEndings'], { skeleton: string; atlas: string }>> = {
  standard: { skeleton: '.json', atlas: '.atlas' },
  unity: { skeleton: '.json', atlas: '.atlas.txt' },
  godot: { skeleton: '.spine-json', atlas: '.atlas' },
}

export function* writeSpine(input: ExportInput): Generator<ExportEvent> {
  const baked = yield* bake(input, SPINE)
  const endings = ENDINGS[input.settings.spineEndings]
  yield textFile(baked.stem + endings.skeleton, skeletonText(baked, input.settings.spineVersion))
  yield textFile(baked.stem + endings.atlas, atlasText(baked))
  yield* pageFiles(baked.atlas)
  yield { type: 'report', entries: baked.report.entries }
}
