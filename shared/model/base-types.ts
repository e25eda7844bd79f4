/** What the rig and its animations are both made of. */

export type { Transform } from '../math/affine'

export type Id = string

export interface Named {
  readonly id: Id
  readonly name: string
}
