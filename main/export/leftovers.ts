/** A plain export deletes nothing and asks nothing. These are its warnings of what it replaces, and of what it leaves. */
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExportInput } from '../../shared/formats/format'
import { isExport } from '../../shared/image/encode-png'
import { fileStem, safeFileNames } from '../../shared/model/file-names'
import { foldPath } from '../../shared/model/paths'
import { counted, decodeText, listed, parseJson } from '../../shared/text'
import { readArtFile } from '../art/files'
import type { Staged } from './place'
import { filesOfTargets } from './record'

const read = (path: string): Promise<Uint8Array | null> => readArtFile(path).catch(() => null)

/** Several formats write `<name>.json`. Each is known by a field of its own. */
const JSON_KINDS = {
  skeleton: 'a Spine rig',
  armature: 'a DragonBones rig',
  frames: 'a sprite sheet',
  pages: 'a Sinew rig',
}

function kindOf(name: string, bytes: Uint8Array): string | null {
  if (name.endsWith('.png')) return isExport(bytes) ? 'an exported picture' : 'a picture that Sinew did not export'
  if (!name.endsWith('.json')) return null
  try {
    const data = Object(parseJson(decodeText(bytes)))
    return Object.entries(JSON_KINDS).find(([field]) => field in data)?.[1] ?? 'other data'
  } catch {
    return 'other data'
  }
}

/** To be asked before the files are put in place. */
export async function replacementWarnings({ staging, out, files }: Staged): Promise<string[]> {
  const present = await readdir(out)
  const ofTargets = await filesOfTargets(out)
  const replaced = new Map<string, string[]>()
  for (const { name } of files.filter((file) => present.includes(file.name))) {
    const [old, now] = await Promise.all([read(join(out, name)), read(join(staging, name))])
    const kind = old && kindOf(name, old)
    const what = ofTargets.has(foldPath(name))
      ? 'a file of an export target'
      : now && kind !== kindOf(name, now)
        ? kind
        : null
    if (what !== null) replaced.set(what, [...(replaced.get(what) ?? []), name])
  }
  return [...replaced].map(([what, names]) => `In ${out}, the export took the place of ${what}: ${listed(names)}.`)
}

const FRAME = /^(.*)_\d{4}\.png$/
/** What follows the project's name in the files of any format. */
const OWN_ENDING = /^(_ske|_tex)?([-_]\d+)?\.(png|json|spine-json|atlas|atlas\.txt)$/

/** A game that loads `walk_*.png` would play the frames that a longer export left. They are not ours to delete. */
export async function leftoverWarnings({ out, files }: Staged, { project, name }: ExportInput): Promise<string[]> {
  const written = new Set(files.map((file) => file.name))
  const left = (await readdir(out).catch(() => [])).filter((other) => !written.has(other)).sort()
  const seriesOf = (file: string): string | undefined => FRAME.exec(file)?.[1]
  const series = new Set([...written].flatMap((file) => seriesOf(file) ?? []))
  const animations = new Set([...safeFileNames(project.animations.map((animation) => animation.name)), 'rest'])
  const isOfNoAnimation = (stem: string | undefined): boolean => stem !== undefined && !animations.has(stem)
  const frames = left.filter(
    (file) => series.has(seriesOf(file) ?? '') || (series.size > 0 && isOfNoAnimation(seriesOf(file))),
  )

  const stem = fileStem(name)
  const isPage = (file: string): boolean => file.startsWith(stem) && OWN_ENDING.test(file.slice(stem.length))
  const isGif = (file: string): boolean => file.endsWith('.gif')
  const others = left.filter(
    (file) =>
      !frames.includes(file) &&
      (([...written].some(isPage) && isPage(file)) ||
        ([...written].some(isGif) && isGif(file) && isOfNoAnimation(file.slice(0, -4)))),
  )
  return [
    ...(frames.length > 0
      ? [`${out} still holds ${counted(frames.length, 'frame')} of an earlier export, from ${frames[0]} on.`]
      : []),
    ...(others.length > 0 ? [`${out} still holds ${listed(others)}, perhaps of an earlier export.`] : []),
  ]
}
