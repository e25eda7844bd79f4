/** What the editor offers for art that has just come onto the stage. */
import { keyOf, type ArtFile } from '../../../shared/art/catalog'
import { backdropsOf, makeOutfitSkins, outfitsIn } from '../../../shared/edit/art/tidy-layers'
import { remove } from '../../../shared/edit/remove'
import { imageIdOf } from '../../../shared/model/parts'
import { get } from '../../../shared/model/query'
import { fitAll } from '../camera/framing'
import type { Needs } from '../context'

type Context = Needs<'project' | 'posed' | 'edits' | 'selection' | 'view' | 'camera' | 'stage' | 'toasts'>

/** Art that is no larger than this all round is most likely pixel art. */
const TINY = 32

export const areTiny = (pictures: readonly { width: number; height: number }[]): boolean =>
  pictures.every(({ width, height }) => Math.max(width, height) <= TINY)

/** If the first art is tiny, zooms in on it and offers crisp filtering. */
export function offerForTinyArt(editor: Context): void {
  const { images, filter } = editor.project
  if (!areTiny(images)) return
  fitAll(editor)
  if (filter === 'crisp') return
  const run = (): unknown => editor.edits.apply('Change filtering', (project) => ({ ...project, filter: 'crisp' }))
  editor.toasts.show({ message: 'Is this pixel art?', actions: [{ label: 'Keep its pixels crisp', run }] })
}

function offerToDropBackdrops(editor: Context, file: ArtFile): void {
  const names = backdropsOf(editor.project, file).map(({ name }) => `“${name}”`)
  if (names.length === 0) return
  function run(): void {
    const { project } = editor
    const parts = backdropsOf(project, file)
    const images = parts.map((part) => get(project.images, imageIdOf(part) ?? ''))
    editor.view.set('declined', images.map(keyOf), true)
    editor.edits.apply('Leave out the background', () =>
      remove(
        project,
        parts.map(({ slot }) => slot),
      ),
    )
    fitAll(editor)
  }
  const message = `${names.join(' and ')} ${names.length > 1 ? 'fill' : 'fills'} the canvas behind the rest.`
  editor.toasts.show({ message, actions: [{ label: 'Leave out the background', run }] })
}

function offerOutfits(editor: Context, file: ArtFile): void {
  const names = outfitsIn(file).map((name) => `“${name}”`)
  if (names.length === 0) return
  const run = (): unknown => editor.edits.apply('Make skins', (project) => makeOutfitSkins(project, file))
  editor.toasts.show({
    message: `The file shows ${names.join(' and ')} over its first outfit.`,
    actions: [{ label: 'Make each outfit a skin', run }],
  })
}

/** For a file that was laid out as it is painted. */
export function offerForLayers(editor: Context, file: ArtFile): void {
  offerOutfits(editor, file)
  offerToDropBackdrops(editor, file)
}
