/** Making skins from art, and saying how that went. */
import { keyOf, pictureOf, type Picture } from '../../../shared/art/catalog'
import { addSkin, dressSkin } from '../../../shared/edit/skins'
import { matchByName, outfitFolders } from '../../../shared/edit/skins/matching'
import { imageIdOf } from '../../../shared/model/parts'
import { fileNameOf, folderOf, foldPath, stemOf } from '../../../shared/model/paths'
import { find, get, groupBy } from '../../../shared/model/query'
import type { Id, Project, Skin } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../context'
import { listOf } from '../lists'
import { offerRefit } from '../rig/mesh-edits'

type Context = Needs<
  'project' | 'posed' | 'document' | 'edits' | 'selection' | 'view' | 'art' | 'meshing' | 'tools' | 'panels' | 'toasts'
>

const isIn = (path: string, home: string): boolean => path === home || path.startsWith(`${home}/`)

/** The innermost folder that all these are in or are. */
function commonFolder(paths: readonly string[]): string {
  return paths.reduce((common, path) => {
    let folder = common
    while (folder !== '' && !isIn(path, folder)) folder = folderOf(folder)
    return folder
  })
}

/** The name of the layer group, layered file or folder that an outfit's pictures are in. */
function nameOf(project: Project, pictures: readonly Picture[]): string {
  const [{ path, layer }] = pictures
  if (layer) return fileNameOf(commonFolder(pictures.map((one) => folderOf(one.layer?.path ?? '')))) || stemOf(path)
  const homes = [...new Set(outfitFolders(project, pictures).values())]
  const names = new Set(homes.map(fileNameOf))
  return names.size === 1 ? [...names][0] : fileNameOf(commonFolder(pictures.map((one) => folderOf(one.path))))
}

/** The skin that an outfit has been made into: that of its name, or else the one that has other art of its folder. */
export function skinOf({ document, art }: Needs<'document' | 'art'>, pictures: readonly Picture[]): Skin | undefined {
  const project = document.committed
  if (pictures.length === 0 || project.skins.length === 0) return undefined
  const name = nameOf(project, pictures)
  function isOfOutfit({ id }: Skin): boolean {
    const own = project.parts.flatMap((part) => {
      const image = part.skin === id ? find(project.images, imageIdOf(part)) : undefined
      return (image && pictureOf(art.catalog, image)) ?? []
    })
    const folder = own.length > 0 ? commonFolder([...own, ...pictures].map(({ path }) => folderOf(path))) : ''
    return !pictures[0].layer && name !== '' && folder.split('/').includes(name)
  }
  return project.skins.find((skin) => foldPath(skin.name) === foldPath(name)) ?? project.skins.find(isOfOutfit)
}

export interface Outfit {
  readonly name: string
  readonly pictures: readonly Picture[]
  readonly matches: number
  /** The skin that they would be added to. */
  readonly skin?: Skin
}

/** The folders and layered files whose unused pictures have the names of the rig's art. */
export function outfitsOf(editor: Needs<'document' | 'art'>): Outfit[] {
  const project = editor.document.committed
  const used = new Set(project.images.map(({ path }) => path))
  const unused = editor.art.pictures.filter(({ path }) => !used.has(path))
  const homes = outfitFolders(project, unused)
  const folders = new Map([...homes].map(([{ path, layer }, home]) => [layer ? path : folderOf(path), home]))
  const homeOf = ({ path, layer }: Picture): string | undefined => folders.get(layer ? path : folderOf(path))
  return [...groupBy(unused, homeOf)].flatMap(([home, pictures]) => {
    if (home === undefined) return []
    const matches = [...matchByName(project, pictures).values()].filter((models) => models.length > 0).length
    const name = pictures[0].layer ? stemOf(home) : fileNameOf(home)
    return { name, pictures, matches, skin: skinOf(editor, pictures) }
  })
}

const namesOf = (pictures: readonly Picture[]): string =>
  listOf(
    pictures.map(({ name }) => name),
    4,
  )

/**
 * Fills a skin with the pictures that have the names of the rig's art, and wears it. Unless one is given, that is the
 * skin of their folder, which is made if there is none.
 */
export function fillSkin(editor: Context, pictures: readonly Picture[], into: { skin?: Id; name?: string } = {}): void {
  const before = editor.document.committed
  const found = matchByName(before, pictures)
  const used = new Set(before.images.map(keyOf))
  const unmatched = pictures.filter((picture) => !found.get(picture)?.length)
  if (unmatched.length === pictures.length) {
    return editor.toasts.fail(
      `No other art in the rig is named like ${namesOf(pictures)}. A skin’s images need the names of those that they replace.`,
    )
  }
  const known = into.skin ?? skinOf(editor, pictures)?.id
  const worn = editor.view.skins
  const id = editor.edits.apply(known ? 'Add to skin' : 'New skin', (project) => {
    const skin = known ? { project, id: known } : addSkin(project, into.name ?? nameOf(project, pictures))
    return { ...skin, project: dressSkin(skin.project, skin.id, pictures) }
  })?.id
  if (id === undefined) return
  editor.view.wear([...worn, id])
  editor.panels.skinSelection = [id]
  editor.panels.showTab('Skins')
  const unplaced = unmatched.filter((picture) => !used.has(keyOf(picture)))
  const left = unplaced.length > 0 ? ` No art is named like ${namesOf(unplaced)}.` : ''
  const added = editor.project.parts.filter((part) => part.skin === id && part !== find(before.parts, part.id))
  editor.edits.announce({
    message: `“${get(editor.project.skins, id).name}” got ${counted(new Set(added.map(imageIdOf)).size, 'image')}.${left}`,
    tone: left ? 'warning' : undefined,
  })
  const { project } = editor
  const meshes = added.filter((part) => part.type === 'mesh')
  void editor.art.load(project).then(() => editor.project === project && offerRefit(editor, meshes))
}
