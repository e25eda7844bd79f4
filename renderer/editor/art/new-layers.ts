/** Layers that have come into a file of the rig. They are offered until they are added or left out, whatever they are called by then. */
import { imageFields, keyOf, pictureOf, type Catalog, type Picture } from '../../../shared/art/catalog'
import { matchImages } from '../../../shared/art/match'
import { addLayer } from '../../../shared/edit/art/add-layer'
import { IMAGE_DEFAULTS } from '../../../shared/model/defaults'
import { fileNameOf } from '../../../shared/model/paths'
import { find, get, groupBy } from '../../../shared/model/query'
import type { Image, Project } from '../../../shared/model/types'
import { counted, listed } from '../../../shared/text'
import type { Needs } from '../context'
import type { Notice } from '../notice'

type Context = Needs<'mode' | 'document' | 'edits' | 'selection' | 'view' | 'art' | 'choices' | 'toasts'>

const topicOf = (path: string): string => `new layers ${path}`
const imageOf = (picture: Picture): Image => ({ id: keyOf(picture), ...IMAGE_DEFAULTS, ...imageFields(picture) })

/** The layers that the rig lacks, of the files that it uses. */
function unusedLayers({ document, art }: Context): Picture[] {
  const used = new Set(document.committed.images.map(keyOf))
  return art.catalog.files
    .filter(({ layout, pictures }) => layout && pictures.some((picture) => used.has(keyOf(picture))))
    .flatMap(({ pictures }) => pictures.filter((picture) => !used.has(keyOf(picture))))
}

function offeredIn(editor: Context): Map<string, Picture[]> {
  const isOffered = (key: string): boolean => editor.choices.newLayers.has(key) && !editor.view.has('declined', key)
  const offered = unusedLayers(editor).filter((picture) => isOffered(keyOf(picture)))
  return groupBy(offered, ({ path }) => path)
}

/** Each goes on the bone of the art that it lies on. */
export function withLayers(editor: Needs<'art'>, start: Project, layers: readonly Picture[]): Project {
  const { catalog, bitmaps } = editor.art
  const pixelsOf = (source: Image | Picture): ReturnType<typeof bitmaps.get> =>
    bitmaps.get(pictureOf(catalog, source)?.hash ?? '')
  return layers.reduce((project, picture) => {
    const file = catalog.files.find(({ path }) => path === picture.path)
    return file ? addLayer(project, file, picture, pixelsOf).project : project
  }, start)
}

function closeOffer(editor: Context, path: string): Picture[] {
  editor.toasts.dismiss(topicOf(path))
  return offeredIn(editor).get(path) ?? []
}

async function addToRig(editor: Context, path: string): Promise<void> {
  await editor.art.load({ images: (offeredIn(editor).get(path) ?? []).map(imageOf) })
  const before = editor.document.committed
  editor.edits.apply('Add layers', (project) => withLayers(editor, project, closeOffer(editor, path)))
  const { slots, bones } = editor.document.committed
  const added = slots.filter(({ id }) => !find(before.slots, id))
  const places = [...groupBy(added, ({ bone }) => bone)].map(
    ([bone, own]) => `${listed(own.map(({ name }) => name))} to the bone “${get(bones, bone).name}”`,
  )
  if (added.length === 0) return
  if (editor.mode === 'rig') editor.selection.set(added.map(({ id }) => id))
  editor.edits.announce({ message: `Added ${places.join('; ')}.` })
}

export function newLayerNotices(editor: Context, isNew: (path: string) => boolean = () => false): Notice[] {
  return [...offeredIn(editor)].map(([path, layers]) => {
    const what = isNew(path)
      ? counted(layers.length, 'new layer')
      : `${counted(layers.length, 'layer')} that the rig lacks`
    const leaveOut = (): void => editor.view.set('declined', closeOffer(editor, path).map(keyOf), true)
    return {
      topic: topicOf(path),
      subject: path,
      message: `${fileNameOf(path)} has ${what}: ${listed(layers.map(({ name }) => name))}.`,
      actions: [
        { label: 'Add to rig', run: () => void addToRig(editor, path).catch((error) => editor.toasts.fail(error)) },
        { label: 'Leave out', run: leaveOut },
      ],
    }
  })
}

/** After the catalog has changed from `before`. When a file is first read, its layers may have come while Sinew was closed. */
export function offerNewLayers(editor: Context, before: Catalog): void {
  const { choices, view, art, toasts } = editor
  const earlier = before.files.flatMap(({ layout, pictures }) => (layout ? pictures.map(imageOf) : []))
  const { found, files } = matchImages(earlier, art.catalog)
  const oldKeys = new Map([...found].map(([image, picture]) => [keyOf(picture), image.id]))
  const declined = [...oldKeys].filter(([key, old]) => key !== old && view.has('declined', old))
  if (declined.length > 0) {
    view.set(
      'declined',
      declined.map(([, old]) => old),
      false,
    )
    view.set(
      'declined',
      declined.map(([key]) => key),
      true,
    )
  }
  const unused = unusedLayers(editor).filter((picture) => !view.has('declined', keyOf(picture)))
  const added = unused.filter((picture) => !oldKeys.has(keyOf(picture)))
  const waiting = unused.filter((picture) => choices.newLayers.has(oldKeys.get(keyOf(picture)) ?? ''))
  const offered = choices.newLayers
  choices.newLayers = new Set([...waiting, ...added].map(keyOf))
  const known = new Set([...files.values()].map(({ path }) => path))
  const changed = new Set(
    [...waiting, ...added].flatMap((picture) => (offered.has(keyOf(picture)) ? [] : picture.path)),
  )
  const notices = newLayerNotices(editor, (path) => known.has(path))
  for (const path of files.keys()) if (!notices.some(({ subject }) => subject === path)) toasts.dismiss(topicOf(path))
  for (const notice of notices) if (changed.has(notice.subject)) toasts.show(notice)
}
