/** Bringing art onto the stage: from the art panel, and from files that are dropped or chosen. */
import { keyOf, type ArtFile, type Picture } from '../../../shared/art/catalog'
import type { Sequence } from '../../../shared/art/sequences'
import type { AddedArt } from '../../../shared/bridge'
import { layOutLayers, layOutPictures } from '../../../shared/edit/art/lay-out'
import { addToSlot, keyFlipBook, placePictures } from '../../../shared/edit/art/place-art'
import { lerp, type Point } from '../../../shared/math/point'
import { find } from '../../../shared/model/query'
import type { Id, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import { fitAll } from '../camera/framing'
import type { Needs } from '../context'
import { withLayers } from './new-layers'
import { areTiny, offerForLayers, offerForTinyArt } from './placement-offers'

type Context = Needs<
  | 'project'
  | 'posed'
  | 'document'
  | 'edits'
  | 'selection'
  | 'playback'
  | 'view'
  | 'art'
  | 'camera'
  | 'stage'
  | 'panels'
  | 'bridge'
  | 'toasts'
>

export type DropPlace = { readonly point: Point; readonly bone?: Id } | { readonly thing: Id }

/** Puts the middle of the paint on the point, and the image's corners on whole pixels. */
function centreFor({ width, height, opaque }: Picture, point: Point): Point {
  const [left, top, paintWidth, paintHeight] = opaque[2] > 0 ? opaque : [0, 0, width, height]
  return {
    x: Math.round(point.x - left - paintWidth / 2) + width / 2,
    y: Math.round(point.y + top + paintHeight / 2) - height / 2,
  }
}

/** On a slot, pictures become more images to swap to. Anywhere else each gets a slot of its own. */
export function withPictures(
  editor: Needs<'posed' | 'document'>,
  pictures: readonly Picture[],
  place: DropPlace,
): Project {
  const project = editor.document.committed
  if ('thing' in place && find(project.slots, place.thing)) return addToSlot(project, place.thing, pictures)
  const bone = 'thing' in place ? find(project.bones, place.thing)?.id : place.bone
  if ('thing' in place && bone === undefined) return project
  const point =
    'thing' in place ? lerp(editor.posed.joint(place.thing), editor.posed.tip(place.thing), 0.5) : place.point
  if (pictures.length > 1 && bone === undefined)
    return layOutPictures(project, pictures, { x: Math.round(point.x), y: Math.round(point.y) })
  return pictures.reduce(
    (changed, picture) => placePictures(changed, [picture], { centre: centreFor(picture, point), bone }).project,
    project,
  )
}

/** Makes one undo step in Rig mode, and selects the slots that it adds. */
function addSlots(editor: Context, label: string, change: (project: Project) => Project): void {
  const before = editor.document.committed.slots
  editor.playback.setMode('rig')
  editor.edits.apply(label, change)
  const added = editor.project.slots.filter(({ id }) => !find(before, id))
  if (added.length > 0) editor.selection.set(added.map(({ id }) => id))
  if (added.length > 0 && before.length === 0) offerForTinyArt(editor)
}

/** The first art, if it is tiny, stands on the origin. Anywhere else it would be many times its own size away from it. */
function settled({ document }: Context, pictures: readonly Picture[], place: DropPlace): DropPlace {
  if (!('point' in place) || place.bone !== undefined || document.committed.slots.length > 0 || !areTiny(pictures))
    return place
  return { point: { x: 0, y: pictures.length === 1 ? pictures[0].opaque[3] / 2 : 0 } }
}

export function dropPictures(editor: Context, pictures: readonly Picture[], place: DropPlace): void {
  // The stage may grow as Rig mode takes over. What was dropped must stay in view.
  editor.camera.lookAt(editor.camera.centre)
  addSlots(editor, 'Place art', () => withPictures(editor, pictures, settled(editor, pictures, place)))
  if ('thing' in place && find(editor.project.slots, place.thing)) editor.selection.set([place.thing])
}

/** Layers go where their document has them, and loose pictures to the middle of the view. */
export function placeAsPainted(editor: Context, pictures: readonly Picture[]): void {
  const chosen = new Set(pictures.map(keyOf))
  const used = new Set(editor.project.images.map(keyOf))
  const layOut = (project: Project, file: ArtFile): Project => {
    const layers = file.pictures.filter((picture) => chosen.has(keyOf(picture)))
    const isWhole = layers.length === file.pictures.length
    if (isWhole && !layers.some((picture) => used.has(keyOf(picture)))) return layOutLayers(project, file)
    const wanted = isWhole ? layers.filter((picture) => !used.has(keyOf(picture))) : layers
    return withLayers(editor, project, wanted)
  }
  const loose = pictures.filter((picture) => !picture.layer)
  const files = editor.art.catalog.files.filter(
    (file) => file.layout && file.pictures.some((picture) => chosen.has(keyOf(picture))),
  )
  addSlots(editor, 'Place art', () =>
    files.reduce(layOut, withPictures(editor, loose, settled(editor, loose, { point: editor.camera.centre }))),
  )
  for (const file of files.filter((laid) => !laid.pictures.some((picture) => used.has(keyOf(picture)))))
    offerForLayers(editor, file)
  if (pictures.length < 2) return
  editor.selection.set([])
  fitAll(editor)
}

/** One slot with every frame, keyed in the open animation if there is one. */
export function placeFlipBook(editor: Context, { name, frames }: Sequence): void {
  const moment = editor.playback.holdStill()
  const centre = centreFor(frames[0], editor.camera.centre)
  const slot = editor.edits.apply('Place flip-book', (project) => {
    const placed = placePictures(project, frames, { centre, name })
    return moment ? { ...placed, project: keyFlipBook(placed.project, moment, placed.id) } : placed
  })?.id
  if (slot !== undefined) editor.selection.set([slot])
}

export function picturesAt(editor: Needs<'art'>, paths: readonly string[]): Picture[] {
  return editor.art.pictures.filter((picture) => paths.includes(picture.path))
}

/** Layered files are laid out. Loose pictures are placed too if they were dropped on the stage, at `point`. */
export async function placeAddedArt(
  editor: Context,
  { paths, copied, errors }: AddedArt,
  point?: Point,
): Promise<void> {
  await editor.art.settled
  const pictures = picturesAt(editor, paths)
  const loose = pictures.filter((picture) => !picture.layer)
  if (point && loose.length > 0) dropPictures(editor, loose, { point })
  if (loose.length < pictures.length)
    placeAsPainted(
      editor,
      pictures.filter((picture) => picture.layer),
    )
  editor.panels.artSelection = paths
  if (copied > 0) {
    const what = copied === 1 && paths.length === 1 ? `${paths[0]} was` : `${counted(copied, 'file')} were`
    editor.toasts.show({
      message: `${what} copied into the project. Paint the copy to see it change here.`,
      actions: [{ label: 'Show in folder', run: () => void editor.bridge.request('showInFolder', paths[0]) }],
    })
  }
  const more = errors.length > 1 ? ` (and ${counted(errors.length - 1, 'more file')})` : ''
  if (errors.length > 0) editor.toasts.show({ message: errors[0] + more, tone: 'error' })
}
