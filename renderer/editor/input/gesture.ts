import type { Bounds, Point } from '../../../shared/math/point'
import type { Id, Project } from '../../../shared/model/types'

export interface Pointer {
  /** In CSS pixels, from the top left corner of the stage or of the timeline's canvas. */
  readonly screen: Point
  /** On the timeline, x is a frame and y is a value of the graph. */
  readonly world: Point
  readonly shift: boolean
  readonly alt: boolean
  /** Control, or Command on macOS. It turns snapping off. */
  readonly mod: boolean
  /** A pen or a finger, which slips further than a mouse does while it clicks. */
  readonly unsteady?: boolean
  /** From 0 to 1, for a pen. */
  readonly pressure?: number
}

/** What a tool shows while the pointer hovers or drags. */
export interface Feedback {
  readonly cursor?: string
  /** Replaces the tool's hint in the status bar. */
  readonly hint?: string
  /** The bone or slot to light up. */
  readonly highlight?: Id
  /** Bones that would turn, which light up too. */
  readonly chain?: readonly Id[]
  /** The name of the handle to light up. */
  readonly handle?: string
  /** A dashed line between world points. */
  readonly link?: readonly [Point, Point]
  /** A world point that the pointer snaps to. */
  readonly snap?: Point
  /** In screen pixels. */
  readonly box?: Bounds
  /** The reach of a brush or of soft selection, in screen pixels. */
  readonly ring?: { readonly centre: Point; readonly radius: number }
  /** The vertices of the mesh to light up: one, or the two ends of an edge. */
  readonly vertices?: readonly number[]
}

export interface Step extends Feedback {
  /** The document as it would be if the drag ended here. */
  readonly project?: Project
}

/**
 * What follows one press. It holds a snapshot from that moment and works out each step afresh from it, so nothing
 * drifts, and cancelling is a matter of dropping the result.
 */
export interface Gesture {
  /** Names the undo step. */
  readonly label?: string
  /** The press itself is the first step of the drag, as with a brush. */
  readonly atOnce?: boolean
  drag?(pointer: Pointer): Step
  /** After a drag has been committed. */
  done?(): void
  /** After a release with no drag. */
  click?(): void
  /** Takes back what the drag changed outside the document. */
  cancel?(): void
}

/** What the pointer does on the stage with one tool, or in one part of the timeline. */
export interface Surface {
  /** What the status bar says that the pointer does now. */
  hint(): string
  hover(pointer: Pointer): Feedback
  press(pointer: Pointer): Gesture
}

/** A surface whose methods take the stores that they work on. `createSurface` ties it to one editor. */
export interface SurfaceDefinition<Context> {
  hint(editor: Context): string
  hover(editor: Context, pointer: Pointer): Feedback
  press(editor: Context, pointer: Pointer): Gesture
}

export function createSurface<Context>(definition: SurfaceDefinition<Context>, editor: Context): Surface {
  return {
    hint: () => definition.hint(editor),
    hover: (pointer) => definition.hover(editor, pointer),
    press: (pointer) => definition.press(editor, pointer),
  }
}
