/** What the editor does when art changes on disk, and what it tells the artist about it. */
import { keyOf, type ArtFile, type Catalog, type Picture } from '../../shared/art/catalog'
import { reconcile, resizeAgain, type Reconciled } from '../../shared/art/reconcile'
import { describeResize, type Keep, type Resize } from '../../shared/art/resize'
import { addLayer } from '../../shared/edit/lay-out'
import { fileNameOf } from '../../shared/model/paths'
import { get, groupBy } from '../../shared/model/query'
import type { Mesh, Project } from '../../shared/model/types'
import { counted } from '../../shared/text'
import type { Editor } from './editor.svelte'
import { cutOffBy, offerRefit } from './mesh-edits'

const KEEP_LABELS: Record<Keep, string> = {
  place: 'Keep art in place',
  size: 'Keep size on stage',
  centre: 'Keep canvas centred',
}

/** One toast for all the files that changed in the same way, as they do when a whole folder is exported anew. */
function offerOtherResizes(editor: Editor, resizes: readonly Resize[], keep: Keep): void {
  const more = resizes.length > 1 ? ` So do ${counted(resizes.length - 1, 'more file')}.` : ''
  const choose = (other: Keep): void => {
    const { catalog } = editor.art
    editor.edit(KEEP_LABELS[other], (project) =>
      resizes.reduce((changed, resize) => resizeAgain(changed, resize, other, catalog), project),
    )
    offerOtherResizes(editor, resizes, other)
  }
  const others = (Object.keys(KEEP_LABELS) as Keep[]).filter((other) => other !== keep)
  const message =
    keep === resizes[0].keep
      ? describeResize(resizes[0]) + more
      : `${resizes[0].path}: ${KEEP_LABELS[keep].toLowerCase()}.`
  editor.toasts.show({
    topic: `resize ${resizes[0].path}`,
    message,
    actions: others.map((other) => ({ label: KEEP_LABELS[other], run: () => choose(other) })),
  })
}

function announceMoves(editor: Editor, { moves }: Reconciled): void {
  if (moves.length === 0) return
  const more = moves.length > 1 ? ` ${counted(moves.length - 1, 'more file')} moved too.` : ''
  editor.toasts.show({ message: `Followed ${moves[0].from} to ${moves[0].to}.${more}` })
}

/** Layers that are not in the rig, of a file that is. When the file is first read, they may have come while Sinew was closed. */
function strayLayers({ project }: Editor, file: ArtFile, earlier?: ArtFile): Picture[] {
  const used = new Set(project.images.map(keyOf))
  if (!file.layout || !file.pictures.some((picture) => used.has(keyOf(picture)))) return []
  const isKnown = ({ layer }: Picture): boolean =>
    earlier?.pictures.some(
      (old) => old.layer?.path === layer?.path || (layer?.id !== null && old.layer?.id === layer?.id),
    ) ?? false
  return file.pictures.filter((picture) => !used.has(keyOf(picture)) && !isKnown(picture))
}

function addLayers(editor: Editor, offered: readonly Picture[]): void {
  const file = editor.art.catalog.files.find(({ path }) => path === offered[0].path)
  const keys = new Set(offered.map(keyOf))
  if (!file) return
  const wanted = strayLayers(editor, file).filter((picture) => keys.has(keyOf(picture)))
  editor.edit('Add layers', (project) =>
    wanted.reduce((changed, picture) => addLayer(changed, file, picture).project, project),
  )
}

function offerNewLayers(editor: Editor, before: Catalog): void {
  for (const file of editor.art.catalog.files.filter(({ layout }) => layout)) {
    const earlier = before.files.find(({ path }) => path === file.path)
    const added = strayLayers(editor, file, earlier).filter((picture) => !editor.view.has('declined', keyOf(picture)))
    if (added.length === 0) continue
    const what = earlier ? counted(added.length, 'new layer') : `${counted(added.length, 'layer')} that the rig lacks`
    const names = added.slice(0, 3).map(({ name }) => `“${name}”`)
    editor.toasts.show({
      message: `${fileNameOf(file.path)} has ${what}: ${names.join(', ')}${added.length > 3 ? ' and more' : ''}.`,
      actions: [
        { label: 'Add to rig', run: () => addLayers(editor, added) },
        { label: 'Leave out', run: () => editor.view.set('declined', added.map(keyOf), true) },
      ],
    })
  }
}

/** Pixels are fetched first, so that a new image and its new size show in one and the same frame. */
export async function receiveCatalog(editor: Editor, catalog: Catalog): Promise<void> {
  const { art, document } = editor
  await art.load(reconcile(document.project, catalog).project, catalog)
  const before = art.catalog
  const changes = reconcile(document.committed, catalog)
  const hashOf = ({ images }: Project, { image }: Mesh): unknown => get(images, image).hash
  const repainted = document.committed.parts
    .filter((part) => part.type === 'mesh')
    .filter((mesh) => hashOf(document.committed, mesh) !== hashOf(changes.project, mesh))
  const cutOff = new Map(repainted.map((mesh) => [mesh, cutOffBy(editor, document.committed, mesh)]))
  art.show(catalog)
  document.followArt(catalog)
  for (const [keep, resizes] of groupBy(changes.resizes, (resize) => resize.keep))
    offerOtherResizes(editor, resizes, keep)
  announceMoves(editor, changes)
  offerRefit(editor, repainted, (mesh) => cutOff.get(mesh) ?? 0)
  offerNewLayers(editor, before)
}
