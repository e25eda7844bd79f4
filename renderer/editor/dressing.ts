/** Making skins from art, and saying how that went. */
import type { Picture } from '../../shared/art/catalog'
import { addSkin, dressSkin, matchByName } from '../../shared/edit/skins'
import { fileNameOf, folderOf, stemOf } from '../../shared/model/paths'
import { get, groupBy } from '../../shared/model/query'
import type { Id } from '../../shared/model/types'
import { counted } from '../../shared/text'
import type { Editor } from './editor.svelte'
import { offerRefit } from './mesh-edits'

/** The folder, layer group or layered file that a picture is in. */
function homeOf({ path, layer }: Picture): string {
  return layer ? fileNameOf(folderOf(layer.path)) || stemOf(path) : fileNameOf(folderOf(path))
}

export interface Outfit {
  readonly name: string
  readonly pictures: readonly Picture[]
  readonly matches: number
}

/** The folders and layered files whose unused pictures have the names of the rig's art. */
export function outfitsOf({ document, art }: Editor): Outfit[] {
  const project = document.committed
  const used = new Set(project.images.map(({ path }) => path))
  const unused = art.pictures.filter(({ path }) => !used.has(path))
  const found = matchByName(project, unused)
  return [...groupBy(unused, ({ path, layer }) => (layer ? path : folderOf(path))).values()]
    .map((pictures) => ({
      name: pictures[0].layer ? stemOf(pictures[0].path) : homeOf(pictures[0]),
      pictures,
      matches: pictures.filter((picture) => found.get(picture)?.length).length,
    }))
    .filter(({ matches }) => matches > 0)
}

function listOf(pictures: readonly Picture[]): string {
  const names = pictures.slice(0, 4).map(({ name }) => name)
  return names.join(', ') + (pictures.length > names.length ? ` and ${pictures.length - names.length} more` : '')
}

/** Fills a skin with the pictures that have the names of the rig's art, and wears it. Without a skin it makes one. */
export function dress(editor: Editor, pictures: readonly Picture[], into: { skin?: Id; name?: string } = {}): void {
  const found = matchByName(editor.document.committed, pictures)
  const strays = pictures.filter((picture) => !found.get(picture)?.length)
  if (strays.length === pictures.length) {
    return editor.toasts.fail(
      `No other art in the rig is named like ${listOf(pictures)}. A skin’s images need the names of those that they replace.`,
    )
  }
  const worn = editor.view.skins
  const id = editor.edit(into.skin ? 'Add to skin' : 'New skin', (project) => {
    const skin = into.skin ? { project, id: into.skin } : addSkin(project, into.name ?? homeOf(pictures[0]))
    return { ...skin, project: dressSkin(skin.project, skin.id, pictures) }
  })
  if (id === undefined) return
  editor.view.wear([...worn, id])
  editor.skinSelection = [id]
  editor.showTab('Skins')
  const left = strays.length > 0 ? ` No art is named like ${listOf(strays)}.` : ''
  editor.announce({
    message: `“${get(editor.project.skins, id).name}” got ${counted(pictures.length - strays.length, 'image')}.${left}`,
    tone: left ? 'warning' : undefined,
  })
  const { project } = editor
  const meshes = project.parts.filter((part) => part.type === 'mesh').filter(({ skin }) => skin === id)
  void editor.art.load(project).then(() => editor.project === project && offerRefit(editor, meshes))
}
