/** Finds the atlases of a rig. Each is one page, so a rig may need several. */
import { InputError } from '../../../errors'
import { foldPath, withSlashes } from '../../../model/paths'
import { decodeText, parseJson } from '../../../text'
import { checked, within } from '../../import/checked'
import type { RigFile } from '../../import/reader'
import type { Packed } from '../../import/unpack'
import { firstByName } from './context'
import { bestFirst, exportNameOf } from './file'
import { atlasSchema, type DragonAtlas, type DragonFile } from './schema'

type SubTexture = DragonAtlas['SubTexture'][number]

export interface Atlas extends DragonAtlas {
  /** Null for one that is written into the rig's own file. */
  readonly file: string | null
  /** By name, with `/`. */
  readonly regions: ReadonlyMap<string, SubTexture>
}

/** A rotated image lies a quarter turn clockwise, and its size is given as it lies. */
export function packedOf(region: SubTexture): Packed {
  const { rotated, frameX, frameY, frameWidth, frameHeight } = region
  const [x, y, across, down] = [region.x, region.y, region.width, region.height].map(Math.round)
  const [width, height] = rotated ? [down, across] : [across, down]
  const frame = frameWidth > 0 && frameHeight > 0 ? [-frameX, -frameY, frameWidth, frameHeight] : [0, 0, width, height]
  const [left, top, fullWidth, fullHeight] = frame.map(Math.round)
  return { x, y, width, height, turns: rotated ? 3 : 0, left, top, fullWidth, fullHeight }
}

/**
 * Those that have any of the paths, the likeliest first. `refusal` is why another could not be read, which matters only
 * if images turn out to be missing.
 */
export async function findAtlases(
  { name, beside }: RigFile,
  data: DragonFile,
  paths: readonly string[],
): Promise<{ atlases: Atlas[]; refusal?: InputError }> {
  const found: Atlas[] = []
  const add = (file: string | null, atlas: DragonAtlas): number =>
    found.push({
      ...atlas,
      file,
      regions: firstByName(atlas.SubTexture.map((own) => ({ ...own, name: withSlashes(own.name) }))),
    })
  const isNamesake = (file: string): boolean => foldPath(exportNameOf(file)) === foldPath(exportNameOf(name))
  let refusal: InputError | undefined
  for (const atlas of data.textureAtlas) add(null, atlas)
  for (const file of beside.names.filter((other) => other !== name && /\.json(\.txt)?$/i.test(other))) {
    let isAtlas = isNamesake(file)
    try {
      const bytes = await beside.read(file)
      await within(file, () => {
        const text = decodeText(bytes ?? new Uint8Array())
        isAtlas ||= text.includes('"SubTexture"')
        if (isAtlas) add(file, checked(atlasSchema, parseJson(text)))
      })
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      if (isAtlas) refusal ??= error
    }
  }
  const countIn = ({ regions }: Atlas): number => paths.filter((path) => regions.has(withSlashes(path))).length
  const atlases = bestFirst(found.filter(countIn), (atlas) =>
    [atlas.file === null || isNamesake(atlas.file), atlas.name === data.name, countIn(atlas), atlas.scale].map(Number),
  )
  return { atlases, refusal }
}
