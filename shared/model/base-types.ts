/** What the rig and its animations are both made of. */

export type Id = string

export interface Named {
  readonly id: Id
  readonly name: string
}

export interface Transform {
  readonly x: number
  readonly y: number
  readonly rotation: number
  readonly scaleX: number
  readonly scaleY: number
  /** Degrees added to the direction of the x axis alone, and of the y axis alone. */
  readonly shearX: number
  readonly shearY: number
}
