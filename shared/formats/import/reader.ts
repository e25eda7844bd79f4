/** What a reader of another program's rigs is given, and gives back. It touches no disk. */
import type { Bitmap } from '../../image/bitmap'
import type { Project } from '../../model/types'
import type { ReportEntry } from '../../report'

/** The files round a rig's own. Paths start from its folder and have `/`. */
export interface Surroundings {
  /** The files in its folder. */
  readonly names: readonly string[]
  /** Null when there is none, or it lies outside that folder. Letter case and Unicode form do not matter. */
  read(path: string): Promise<Uint8Array | null>
}

export interface RigFile {
  /** With its extension. */
  readonly name: string
  readonly bytes: Uint8Array
  readonly beside: Surroundings
}

export interface ImportedRig {
  readonly project: Project
  /** By path in the project. An image that could not be found has none. */
  readonly art: ReadonlyMap<string, Bitmap>
  readonly report: readonly ReportEntry[]
}

/** Each method refuses with an `InputError` whose message reads on from "<file name>: ". */
export interface RigReader {
  /** The names of the rigs in a file that can hold several. The first is the one to take unless told otherwise. */
  armatures?(file: RigFile): string[]
  read(file: RigFile, armature?: string): Promise<ImportedRig>
}
