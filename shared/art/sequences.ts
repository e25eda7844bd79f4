import { compareNames, folderOf } from '../model/paths'
import type { Picture } from './catalog'

export interface Sequence {
  /** `run`, for `run_01`, `run_02` and so on. */
  readonly name: string
  readonly frames: readonly Picture[]
}

const NUMBER = /[-_. ]*\d+$/

function familyOf({ name, path, layer }: Picture): string | null {
  if (!NUMBER.test(name)) return null
  return JSON.stringify([layer ? [path, folderOf(layer.path)] : folderOf(path), name.replace(NUMBER, '')])
}

/** The numbered pictures, in order, that share this one's folder and name. Null when it has no such company. */
export function sequenceOf(picture: Picture, all: readonly Picture[]): Sequence | null {
  const family = familyOf(picture)
  const frames = family === null ? [] : all.filter((other) => familyOf(other) === family)
  if (frames.length < 2) return null
  return {
    name: picture.name.replace(NUMBER, '') || 'frames',
    frames: frames.sort((a, b) => compareNames(a.name, b.name)),
  }
}
