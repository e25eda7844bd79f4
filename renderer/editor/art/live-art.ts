/** What the editor does when art changes on disk, and what it tells the artist about it. */
import type { Catalog } from '../../../shared/art/catalog'
import { choicesAbout } from '../../../shared/art/choices'
import type { Reconciled } from '../../../shared/art/reconcile'
import { get } from '../../../shared/model/query'
import type { Mesh, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../context'
import { cutOffBy, offerRefit } from '../rig/mesh-edits'
import { noticeOf } from './choice-notices'
import { offerNewLayers } from './new-layers'

type Context = Needs<
  | 'project'
  | 'posed'
  | 'mode'
  | 'document'
  | 'edits'
  | 'selection'
  | 'view'
  | 'art'
  | 'choices'
  | 'meshing'
  | 'tools'
  | 'toasts'
  | 'dialogs'
>

function announceMoves(editor: Context, { moves, passedNames }: Reconciled): void {
  const plain = moves.filter(({ from }) => !passedNames.some(({ image }) => image.path === from))
  if (plain.length === 0) return
  const more = plain.length > 1 ? ` ${counted(plain.length - 1, 'more file')} moved too.` : ''
  editor.toasts.show({ message: `Followed ${plain[0].from} to ${plain[0].to}.${more}` })
}

/** Each is a toast for a while, and stays in the problems list until it is answered. */
export function askAbout(editor: Context, changes: Reconciled): void {
  for (const choice of editor.choices.add(choicesAbout(changes))) {
    const notice = noticeOf(editor, choice)
    if (notice) editor.toasts.show(notice)
  }
}

/** Pixels are fetched first, so that a new image and its new size show in one and the same frame. */
export async function receiveCatalog(editor: Context, catalog: Catalog): Promise<void> {
  const { art, document } = editor
  await art.load(document.following(catalog).project, catalog)
  const before = art.catalog
  const changes = document.following(catalog)
  const hashOf = ({ images }: Project, { image }: Mesh): unknown => get(images, image).hash
  const repainted = document.committed.parts
    .filter((part) => part.type === 'mesh')
    .filter((mesh) => hashOf(document.committed, mesh) !== hashOf(changes.project, mesh))
  const cutOff = new Map(repainted.map((mesh) => [mesh, cutOffBy(editor, document.committed, mesh)]))
  art.show(catalog)
  document.followArt(catalog)
  askAbout(editor, changes)
  announceMoves(editor, changes)
  offerRefit(editor, repainted, (mesh) => cutOff.get(mesh) ?? 0)
  offerNewLayers(editor, before)
}
