/** The file that games load. It has the lists of a project, with the art on the pages of an atlas. */
import { FOLLOW_DEFAULTS } from './constraints/follow'
import { IK_DEFAULTS } from './constraints/ik'
import { SPRING_DEFAULTS } from './constraints/spring'
import { ANIMATION_DEFAULTS, BONE_DEFAULTS, KEY_DEFAULTS, PART_DEFAULTS, SLOT_DEFAULTS } from './defaults'
import type {
  Animation,
  Bone,
  Constraint,
  Filter,
  Id,
  Mesh,
  Named,
  NumberKey,
  NumberTrack,
  Part,
  Skin,
  Slot,
  Track,
  Transform,
} from './types'

export const RIG_FORMAT = 'sinew-rig'
export const RIG_VERSION = 1

/** The fields that the editor alone reads. The file has none of them. */
export const EDITOR_FIELDS = ['colour', 'markers', 'tangent', 'locked'] as const

type InFile<Record> = Omit<Record, (typeof EDITOR_FIELDS)[number]>

export type FileBone = InFile<Bone>

export interface FileNumberTrack extends Omit<NumberTrack, 'keys'> {
  readonly keys: readonly InFile<NumberKey>[]
}

export type FileTrack = FileNumberTrack | Exclude<Track, NumberTrack>

export interface FileAnimation extends Omit<InFile<Animation>, 'tracks'> {
  readonly tracks: readonly FileTrack[]
}

export interface FilePart extends Named, Transform, Pick<Mesh, 'weights'> {
  readonly type: Part['type']
  readonly slot: Id
  readonly skin: Id | null
  /** A place in `pages`, or -1 if it is not drawn. */
  readonly page: number
  /** x, y pairs in its own space. */
  readonly vertices: readonly number[]
  /** From 0 to 1 across the page, from its top left corner. */
  readonly uvs: readonly number[]
  readonly triangles: readonly number[]
  readonly bones: readonly InFile<Mesh['bones'][number]>[]
}

/** A field that has the value in `FILE_DEFAULTS` is left out. */
export interface RigFile {
  readonly format: typeof RIG_FORMAT
  readonly version: number
  readonly filter: Filter
  /** The names of PNG files beside it. */
  readonly pages: readonly string[]
  readonly bones: readonly FileBone[]
  readonly slots: readonly Slot[]
  readonly parts: readonly FilePart[]
  readonly skins: readonly Skin[]
  readonly constraints: readonly Constraint[]
  readonly animations: readonly FileAnimation[]
}

const FILE_DEFAULTS = {
  bone: BONE_DEFAULTS,
  slot: SLOT_DEFAULTS,
  part: { ...PART_DEFAULTS, page: -1, uvs: [], triangles: [], bones: [], weights: [] },
  ik: IK_DEFAULTS,
  follow: FOLLOW_DEFAULTS,
  spring: SPRING_DEFAULTS,
  animation: ANIMATION_DEFAULTS,
  key: KEY_DEFAULTS,
} as const

/** Applies `change` to each record that has defaults, which is how they are left out and how they are put back. */
export function mapRecords(file: RigFile, change: <T extends object>(record: T, defaults: object) => T): RigFile {
  return {
    ...file,
    bones: file.bones.map((bone) => change(bone, FILE_DEFAULTS.bone)),
    slots: file.slots.map((slot) => change(slot, FILE_DEFAULTS.slot)),
    parts: file.parts.map((part) => change(part, FILE_DEFAULTS.part)),
    constraints: file.constraints.map((constraint) => change(constraint, FILE_DEFAULTS[constraint.type])),
    animations: file.animations.map((animation) => {
      const tracks = (animation.tracks ?? []).map((track) => ({
        ...track,
        keys: track.keys.map((key) => change(key, FILE_DEFAULTS.key)),
      }))
      return change({ ...animation, tracks } as FileAnimation, FILE_DEFAULTS.animation)
    }),
  }
}
