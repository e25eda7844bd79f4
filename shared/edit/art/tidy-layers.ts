/** What a layered file often holds that its rig is better without. The artist is asked about each. */
import { keyOf, type ArtFile } from '../../art/catalog'
import { imageIdOf } from '../../model/parts'
import { find, get } from '../../model/query'
import type { Part, Project } from '../../model/types'
import { patchAll, patchEach } from '../records'
import { ensureSkin } from '../skins'

/** A backdrop covers at least this share of the canvas. */
const FILLING = 0.9

/** The parts that show these of a file's layers. */
function partsShowing(project: Project, { pictures }: ArtFile, isMeant: (layer: number) => boolean): Part[] {
  const keys = new Set(pictures.filter((_, i) => isMeant(i)).map(keyOf))
  return project.parts.filter((part) => {
    const image = find(project.images, imageIdOf(part))
    return image !== undefined && keys.has(keyOf(image))
  })
}

/** The hindmost layers, as far as they fill the canvas, if there is anything in front of them. */
export function backdropsOf(project: Project, file: ArtFile): Part[] {
  const { layout, pictures } = file
  if (!layout) return []
  const first = pictures.findIndex(({ width, height }) => width * height < FILLING * layout.width * layout.height)
  return partsShowing(project, file, (i) => i < first && layout.layers[i].skin === null)
}

/** The names of the outfits that a file shows one over another. */
export const outfitsIn = ({ layout }: ArtFile): string[] => [
  ...new Set(layout?.layers.flatMap(({ outfit }) => outfit ?? [])),
]

/**
 * Makes a skin of each outfit, and one of the layers that share a group with an outfit. An outfit that is hidden in the
 * file comes last, and shows when its skin is worn.
 */
export function makeOutfitSkins(start: Project, file: ArtFile): Project {
  const layers = file.layout?.layers ?? []
  const withOutfits = new Set(layers.flatMap(({ bone, outfit }) => (outfit !== undefined && bone !== null ? bone : [])))
  const outfits = [...outfitsIn(file), undefined].map((name) => {
    const isMeant = (i: number): boolean =>
      layers[i].outfit === name && (name !== undefined || withOutfits.has(layers[i].bone ?? -1))
    const parts = partsShowing(start, file, isMeant).filter(({ skin }) => skin === null)
    const isHidden = parts.every(({ slot }) => get(start.slots, slot).part === null)
    return { name: name ?? 'original', parts, isHidden }
  })
  return outfits
    .filter(({ parts }) => parts.length > 0)
    .sort((a, b) => Number(a.isHidden) - Number(b.isHidden))
    .reduce((project, { name, parts, isHidden }) => {
      const skin = ensureSkin(project, name)
      const ids = parts.map(({ id }) => id)
      const shown = isHidden ? parts.map(({ id, slot }) => [slot, { part: id }] as const) : []
      return patchEach(patchAll(skin.project, 'parts', ids, { skin: skin.id }), 'slots', shown)
    }, start)
}
