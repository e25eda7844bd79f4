/** What a layered file often holds that its rig is better without. The artist is asked about each. */
import { keyOf, type ArtFile } from '../art/catalog'
import { find, groupBy, imageIdOf, partsOf } from '../model/query'
import type { Id, Part, Project } from '../model/types'
import { patchAll, type Created } from './records'
import { addSkin } from './skins'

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

/** The layers in no skin that share their group with a skin's, and so stay under those when the skin is worn. */
export function underSkins(project: Project, file: ArtFile): Part[] {
  const layers = file.layout?.layers ?? []
  const groups = groupBy(layers, ({ bone }) => bone)
  const isDressed = (bone: number | null): boolean =>
    bone !== null && (groups.get(bone) ?? []).some(({ skin }) => skin !== null)
  return partsShowing(project, file, (i) => layers[i].skin === null && isDressed(layers[i].bone)).filter(
    ({ slot }) => partsOf(project, slot).length === 1,
  )
}

/** Makes parts an outfit of their own, which shows only while it is worn. */
export function gatherSkin(start: Project, parts: readonly Id[]): Created {
  const { project, id } = addSkin(start, 'original')
  return { project: patchAll(project, 'parts', parts, { skin: id }), id }
}
