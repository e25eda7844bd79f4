/** What a rig is compiled from. A project and a rig file are both of this shape. */
import type { FileAnimation, FileBone, FilePart, RigFile } from '../../model/rig-file'
import type { Transform, UnkeyedPose } from '../../model/types'

/** Its vertices come apart from it, as a `Geometry`. */
export type SourcePart = Pick<FilePart, 'id' | 'name' | 'type' | 'slot' | 'skin' | keyof Transform> &
  Partial<Pick<FilePart, 'bones' | 'weights'>>

export interface RigSource<Part extends SourcePart = SourcePart> extends Pick<RigFile, 'slots' | 'constraints'> {
  readonly bones: readonly FileBone[]
  readonly parts: readonly Part[]
  readonly animations: readonly FileAnimation[]
  /** What the parts' geometry depends on, beside the parts. It is only compared with that of the last source. */
  readonly images?: object
  readonly unkeyed?: UnkeyedPose
}
