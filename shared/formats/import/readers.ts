/** Tells another program's file by its content, and loads its reader. */
import { InputError } from '../../errors'
import { decodeText, parseJson } from '../../text'
import type { RigFile, RigReader } from './reader'

export const RIG_EXTENSIONS = ['json', 'skf']

/** Files that Sinew cannot read, with what to do about each. */
const UNREADABLE: readonly [RegExp, string][] = [
  [/\.skel(\.bytes|\.txt)?$/i, 'it is Spine’s binary format. In Spine, export it as JSON, version 4.2'],
  [/\.spine$/i, 'it is a Spine project, which only Spine can open. In Spine, export it as JSON, version 4.2'],
  [/\.dbbin$/i, 'it is DragonBones’ binary format. In DragonBones, export it as DragonBones JSON, version 5.5'],
  [/\.dbproj$/i, 'it is a DragonBones project. In DragonBones, export it as DragonBones JSON, version 5.5'],
  [/\.atlas(\.txt)?$/i, 'it is an atlas. Choose the .json file that was exported with it'],
]

/** Whether a file is named as a rig, or as something that is easily taken for one. */
export function isRigName(name: string): boolean {
  return /\.(json(\.txt)?|skf)$/i.test(name) || UNREADABLE.some(([pattern]) => pattern.test(name))
}

export interface RigFormat {
  readonly name: string
  load(): Promise<RigReader>
}

const SPINE: RigFormat = { name: 'Spine', load: async () => (await import('../spine/read')).spineReader }
const DRAGONBONES: RigFormat = {
  name: 'DragonBones',
  load: async () => (await import('../dragonbones/read')).dragonBonesReader,
}
const SKELFORM: RigFormat = { name: 'SkelForm', load: async () => (await import('../skelform/read')).skelFormReader }

export function rigFormatOf({ name, bytes }: Pick<RigFile, 'name' | 'bytes'>): RigFormat {
  const start = String.fromCharCode(...bytes.subarray(0, 4))
  const advice = UNREADABLE.find(([pattern]) => pattern.test(start === 'DBDT' ? '.dbbin' : name))?.[1]
  if (advice) throw new InputError(advice)
  if (start.startsWith('PK') || /\.skf$/i.test(name)) return SKELFORM
  const data = parseJson(decodeText(bytes))
  const has = (field: string): boolean => typeof data === 'object' && data !== null && field in data
  if (has('armature')) return DRAGONBONES
  if (has('skeleton')) return SPINE
  if (has('SubTexture')) throw new InputError('it is an atlas. Choose the _ske.json file that was exported with it')
  if (has('pages')) throw new InputError('it was exported from Sinew for a game. Open the project that it came from')
  if (has('format')) throw new InputError('it is a Sinew project already. Open its folder')
  throw new InputError('it is not a Spine, DragonBones or SkelForm rig')
}
