import type { Picture } from '../../../shared/art/catalog'
import type { Point } from '../../../shared/math/point'
import { find, findThing } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import { dropPictures, placeAsPainted, withPictures, type DropPlace } from '../../editor/art/placing'
import type { Needs } from '../../editor/context'
import { boneAt } from '../../tools/common/picking'
import type { DragHandlers } from '../../ui/drag'
import { stagePointAt } from '../common/stage-point'

type Context = Needs<
  | 'project'
  | 'posed'
  | 'mode'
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
  | 'preferences'
>

/** More pictures than this are not shown on the stage until they are dropped. */
const PREVIEWED = 12

interface Held {
  readonly pictures: readonly Picture[]
  readonly client: Point
  readonly place: DropPlace | null
  readonly previewed: boolean
}

/** A drag of art from the art panel to the stage, a bone or a slot. */
export class ArtDrag {
  held = $state.raw<Held | null>(null)

  constructor(private readonly editor: Context) {}

  /** The row of the outliner that it is over. */
  get row(): Id | undefined {
    const place = this.held?.place
    return place && 'thing' in place ? place.thing : undefined
  }

  get hint(): string | undefined {
    if (!this.held) return undefined
    const { project } = this.editor
    const { place } = this.held
    const onto = place && ('thing' in place ? place.thing : place.bone)
    const name = onto ? findThing(project, onto)?.name : undefined
    if (name === undefined)
      return 'Drop it on the stage or on a bone. On a slot in the outliner, it becomes an image to swap to.'
    return find(project.slots, onto) ? `Add it to ${name}, as an image to swap to.` : `Attach it to ${name}.`
  }

  /** Several layers keep the places that their document gives them. */
  start(pictures: readonly Picture[]): DragHandlers {
    const { editor } = this
    const keepsLayout = (place: DropPlace): boolean =>
      'point' in place && pictures.length > 1 && pictures.some((picture) => picture.layer)
    const cancel = (): void => {
      this.held = null
      editor.document.preview(null)
    }
    return {
      cancel,
      move: (event) => {
        const place = this.placeAt(event)
        const previewed =
          place !== null &&
          'point' in place &&
          editor.mode === 'rig' &&
          pictures.length <= PREVIEWED &&
          !keepsLayout(place)
        this.held = { pictures, client: { x: event.clientX, y: event.clientY }, place, previewed }
        editor.edits.attempt(() => editor.document.preview(previewed ? withPictures(editor, pictures, place) : null))
      },
      end: () => {
        const place = this.held?.place
        cancel()
        // So that shortcuts act on what was placed, and not on the art panel.
        if (place && document.activeElement instanceof HTMLElement) document.activeElement.blur()
        if (place && keepsLayout(place)) placeAsPainted(editor, pictures)
        else if (place) dropPictures(editor, pictures, place)
      },
    }
  }

  private placeAt(event: PointerEvent): DropPlace | null {
    const { editor } = this
    const screen = stagePointAt(event)
    // The preview may have made a root, which is not there to be attached to.
    const bone = screen && find(editor.document.committed.bones, boneAt(editor, screen)?.id)
    if (screen) return { point: editor.camera.toWorld(screen), bone: bone?.id }
    const thing = document.elementFromPoint(event.clientX, event.clientY)?.closest<HTMLElement>('[data-row]')
      ?.dataset.row
    return thing !== undefined && (find(editor.project.bones, thing) ?? find(editor.project.slots, thing))
      ? { thing }
      : null
  }
}
