import type { Point } from '../../../shared/math/point'
import type { Constraint, Id } from '../../../shared/model/types'
import type { Posed } from '../../../shared/pose/posed'
import type { Palette } from '../../ui/canvas/palette'
import type { Pen } from '../../ui/canvas/pen'
import type { Icon } from '../../ui/icons'

/** What a constraint is drawn with. */
export interface ConstraintCanvas {
  readonly pen: Pen
  readonly palette: Palette
  readonly posed: Posed
  toScreen(world: Point): Point
  /** The bones that are drawn, and those that are drawn as selected. */
  readonly shown: ReadonlySet<Id>
  readonly selected: ReadonlySet<unknown>
  /** True while a mesh is being edited, which other things should not hide. */
  readonly isFaint: boolean
}

/** How a kind of constraint shows in the editor. Its settings are a component in `panels/inspector/constraints`. */
export interface ConstraintLook<C extends Constraint> {
  /** In headings. The noun for sentences is in the model's table. */
  readonly title: string
  readonly icon: Icon
  /** The bones that exist to pose it. They are drawn, picked and listed as targets, and go with the bones that it moves. */
  targetBones(constraint: C): readonly Id[]
  /** The bones that Zoom to Selection frames for it. */
  framedBones(constraint: C): readonly Id[]
  /** Draws it under the bones. */
  draw(constraint: C, canvas: ConstraintCanvas): void
}
