/** Which of the rig's art a picture stands in for in a skin, and which outfit the picture belongs to. */
import { showsPicture, type Picture } from '../../art/catalog'
import { isArt } from '../../model/parts'
import { fileNameOf, folderOf, foldPath, stemOf } from '../../model/paths'
import { find, get, groupBy } from '../../model/query'
import type { Image, Mesh, Project, Sprite } from '../../model/types'
import { sideOf, wordsOf } from '../sides'

export type Art = Sprite | Mesh
type Source = Pick<Image, 'path' | 'layer'>

const plain = (name: string): string => foldPath(name).replace(/[-_.\s]+/g, '')
const nameOfImage = ({ path, layer }: Source): string => (layer ? fileNameOf(layer.path) : stemOf(path))

/** The folders that a file is in, or the groups that a layer is in, outermost first. */
const foldersOf = ({ path, layer }: Source): string[] =>
  folderOf(layer?.path ?? path)
    .split('/')
    .filter(Boolean)

/** A part that a skin can replace, with the names that it is known by. */
interface Model {
  readonly art: Art
  readonly image: Image
  /** Its slot's name, if it is what the slot shows at rest. */
  readonly slotName: string | null
  /** Of its image's folders, its image and its slot. */
  readonly words: ReadonlySet<string>
  /** A mirrored limb shows the other side's image, so the two may differ. */
  readonly side: string | undefined
  readonly imageSide: string | undefined
}

function modelsOf(project: Project): Model[] {
  const parts = project.parts.filter(isArt)
  return [...groupBy(parts, ({ slot, name }) => `${slot} ${name}`).values()].map((twins) => {
    const art = twins.find(({ skin }) => skin === null) ?? twins[0]
    const [image, slot] = [get(project.images, art.image), get(project.slots, art.slot)]
    const imageSide = sideOf(nameOfImage(image)) ?? sideOf(foldersOf(image).join(' '))
    const side = sideOf(slot.name) ?? sideOf(get(project.bones, slot.bone).name) ?? imageSide
    const isShown = (find(project.parts, slot.part) ?? parts.find((part) => part.slot === slot.id))?.name === art.name
    const words = new Set([...foldersOf(image), nameOfImage(image), slot.name, side ?? ''].flatMap(wordsOf))
    return { art, image, slotName: isShown ? slot.name : null, words, side, imageSide }
  })
}

/** How many of a picture's folders are named like the model. Whole names count first: `Leg (2)` is not `Leg`. */
function likeness(picture: Picture, { image, words }: Model): number {
  const own = foldersOf(image).map(plain)
  const scoreOf = (folder: string): number =>
    Number(own.includes(plain(folder))) + Number(wordsOf(folder).every((word) => words.has(word)))
  return foldersOf(picture).reduce((sum, folder) => sum + scoreOf(folder), 0)
}

function mostOf<T>(items: readonly T[], scoreOf: (item: T) => number): T[] {
  const most = Math.max(...items.map(scoreOf))
  return items.filter((item) => scoreOf(item) === most)
}

const sideOfPicture = (picture: Picture): string | undefined =>
  sideOf(picture.name) ?? sideOf(foldersOf(picture).at(-1) ?? '') ?? sideOf(foldersOf(picture).join(' '))

function matchModels(project: Project, pictures: readonly Picture[]): Map<Picture, Model[]> {
  const models = modelsOf(project)
  const namings = [
    ({ image }: Model) => nameOfImage(image),
    ({ art }: Model) => art.name,
    ({ slotName }: Model) => slotName ?? '/',
  ].map((nameOf) => groupBy(models, (model) => plain(nameOf(model))))
  function candidatesFor(picture: Picture): Model[] {
    const [{ name }, folder = '', side] = [picture, foldersOf(picture).at(-1), sideOfPicture(picture)]
    const suits = (model: Model): boolean =>
      sideOf(name) !== undefined || !side || !model.side || [model.side, model.imageSide].includes(side)
    // `left/leg.png` also stands for `left-leg` and `leg-left`.
    const found = [name, folder + name, name + folder].flatMap((wanted) =>
      namings.map((byName) => byName.get(plain(wanted))?.filter(suits) ?? []),
    )
    return mostOf(found.find((some) => some.length > 0) ?? [], (model) => likeness(picture, model))
  }
  const claims = pictures.flatMap((picture) =>
    candidatesFor(picture).flatMap((model) => (showsPicture(model.image, picture) ? [] : { picture, model })),
  )
  const matches = new Map(pictures.map((picture): [Picture, Model[]] => [picture, []]))
  for (const [model, rivals] of groupBy(claims, (claim) => claim.model)) {
    const scoreOf = ({ picture }: { picture: Picture }): number =>
      likeness(picture, model) + (model.side && sideOfPicture(picture) === model.side ? 100 : 0)
    matches.get(mostOf(rivals.toReversed(), scoreOf)[0].picture)?.push(model)
  }
  return matches
}

/**
 * For each of one skin's pictures, the art whose image, part or slot has its name. Where several have, folders, layer
 * groups and sides decide. No art is given to two pictures.
 */
export function matchByName(project: Project, pictures: readonly Picture[]): Map<Picture, Art[]> {
  return new Map(
    [...matchModels(project, pictures)].map(([picture, models]) => [picture, models.map(({ art }) => art)]),
  )
}

/**
 * The folder of the outfit that each picture is in: its own, less the folders at the end that only repeat how the rig's
 * art is sorted, such as `left` in `winter/left`. For a layer, it is the file. One that matches nothing is left out.
 */
export function outfitFolders(project: Project, pictures: readonly Picture[]): Map<Picture, string> {
  const homes = new Map<Picture, string>()
  for (const some of groupBy(pictures, ({ path, layer }) => (layer ? path : folderOf(path))).values()) {
    const matches = [...matchModels(project, some)].filter(([, models]) => models.length > 0)
    const words = new Set(matches.flatMap(([, models]) => models.flatMap((model) => [...model.words])))
    const isSorting = (folder: string): boolean =>
      wordsOf(folder).every((word) => words.has(word) || sideOf(word) !== undefined)
    const folders = foldersOf(some[0])
    const depth = folders.findLastIndex((folder) => !isSorting(folder)) + 1 || folders.length
    for (const [picture] of matches)
      homes.set(picture, picture.layer ? picture.path : folders.slice(0, depth).join('/'))
  }
  return homes
}
