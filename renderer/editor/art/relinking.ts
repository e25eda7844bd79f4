/** How far a relink reaches: to the other parts that show the image, and to the rest of its file or folder. */
import { keyOf, labelOf, type Picture } from '../../../shared/art/catalog'
import { matchWithin } from '../../../shared/art/match'
import type { Pair } from '../../../shared/art/resize'
import { othersToRelink, partsShowing, relink, relinkAll } from '../../../shared/edit/art/relink'
import { get } from '../../../shared/model/query'
import type { Id, Image } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../context'
import { offerRefit } from '../rig/mesh-edits'

type Context = Needs<
  'project' | 'posed' | 'document' | 'edits' | 'selection' | 'view' | 'art' | 'meshing' | 'tools' | 'toasts'
>

export interface RelinkScope {
  readonly sharedParts: boolean
  readonly others: boolean
}

export interface RelinkPlan {
  /** The parts of the selection that show the image, and the names of the slots that show it too. */
  readonly parts: readonly Id[]
  readonly sharers: readonly string[]
  readonly others: readonly Pair[]
  /** What is done unless the artist says otherwise. */
  readonly usual: RelinkScope
}

/** Whether the picture's file is another version of the image's, and the picture is this same layer in it. */
function isSameLayer({ project, art: { catalog } }: Context, image: Image, picture: Picture): boolean {
  const file = catalog.files.find(({ path }) => path === picture.path)
  const layers = project.images.filter(({ path }) => path === image.path)
  const match = file && image.layer ? matchWithin(layers, file, catalog).found.get(get(layers, image.id)) : undefined
  return match !== undefined && keyOf(match) === keyOf(picture)
}

export function planRelink(editor: Context, image: Image, picture?: Picture): RelinkPlan {
  const { project, selection, art } = editor
  const users = partsShowing(project, image.id)
  const chosen = users.filter(({ slot }) => selection.has(slot))
  const rest = chosen.length > 0 ? users.filter((part) => !chosen.includes(part)) : []
  const isThere = users.length > 0 && picture !== undefined
  const others = isThere ? othersToRelink(project, { image, picture }, art.catalog) : []
  const isWhole =
    others.length > 0 &&
    isThere &&
    (others.every((pair) => art.isMissing(pair.image)) || isSameLayer(editor, image, picture))
  return {
    parts: chosen.map(({ id }) => id),
    sharers: rest.map(({ slot }) => get(project.slots, slot).name),
    others,
    usual: { sharedParts: art.isMissing(image) || isWhole, others: isWhole },
  }
}

export function runRelink(editor: Context, image: Image, picture: Picture, wanted: Partial<RelinkScope>): void {
  const plan = planRelink(editor, image, picture)
  const scope = { ...plan.usual, ...wanted }
  const others = scope.others ? plan.others : []
  const isSome = plan.sharers.length > 0 && !scope.sharedParts
  const meshes = partsShowing(editor.project, image.id).filter(
    ({ id, type }) => type === 'mesh' && (!isSome || plan.parts.includes(id)),
  )
  editor.edits.apply('Relink', (project) => {
    const own = { image: get(project.images, image.id), picture }
    if (others.length > 0 && !isSome) return relinkAll(project, [own, ...others])
    return relinkAll(relink(project, own.image, picture, isSome ? plan.parts : undefined), others)
  })
  if (others.length > 0) {
    const where = image.layer ? picture.path : labelOf(picture).replace(/[^/]*$/, '') || 'the project’s folder'
    editor.edits.announce({
      message: `Relinked ${counted(others.length + 1, image.layer ? 'layer' : 'file')} to ${where}.`,
    })
  }
  const relinked = (): typeof meshes => editor.project.parts.filter(({ id }) => meshes.some((mesh) => mesh.id === id))
  if (meshes.length > 0)
    void editor.art.load(editor.project).then(() =>
      offerRefit(
        editor,
        relinked().filter((part) => part.type === 'mesh'),
      ),
    )
}
