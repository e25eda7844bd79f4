import { compose, concat, type Matrix } from '../../../shared/math/affine'
import type { Point } from '../../../shared/math/point'
import type { Art } from '../../../shared/model/parts'
import type { Part, Project } from '../../../shared/model/types'
import type { Posed, ShownPart } from '../../../shared/pose/posed'
import type { Pen } from '../../ui/canvas/pen'
import type { Icon } from '../../ui/icons'

/** How a kind of part shows in the editor. */
export interface PartLook<P extends Part> {
  /** In headings. The noun for sentences is in the model's table. */
  readonly title: string
  readonly icon: Icon
  /** Whether it has a size, so that the gizmo and the inspector offer scale and shear. */
  readonly scales: boolean
  /** Whether its `points` are corners, each with a handle on the stage. */
  readonly hasCorners: boolean
  /** What the inspector says about editing it on the stage. */
  readonly help: string | null
  /** From its own space to the world. */
  world(part: P, posed: Posed): Matrix
}

/** A part with an image. The stage draws it, and it is picked and framed by its paint. */
export interface ArtLook<P extends Art> extends PartLook<P> {
  /** The closed lines, in the world, that show it as selected. */
  outline(part: P, shown: ShownPart, project: Project): Point[][]
}

/** A part without an image. The overlay draws it. Vertices are in screen pixels unless stated. */
export interface ShapeLook extends PartLook<Part> {
  /** Those of its world vertices that a frame round it must hold. */
  framed(vertices: Point[]): Point[]
  draw(pen: Pen, vertices: readonly Point[], colour: string, isLit: boolean): void
  /** Whether a click here picks it before the bones and the art under it. */
  isHit(vertices: readonly Point[], screen: Point): boolean
  /** Whether a press here drags it once it is selected. */
  holds(vertices: readonly Point[], screen: Point): boolean
}

/** The world matrix of a part that its slot places. */
export const worldInSlot = (part: Part, posed: Posed): Matrix => concat(posed.slotWorld(part.slot), compose(part))
