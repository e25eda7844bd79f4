/** What an artist edits of a mesh. The triangles follow from it. */
export interface Shape {
  /** x, y pairs. */
  readonly points: readonly number[]
  /** Closed loops of point indexes: islands and holes, by the even-odd rule, in any winding. */
  readonly outline: readonly (readonly number[])[]
  /** Index pairs: inner edges that the triangles must keep. */
  readonly edges: readonly number[]
}
