import { InputError } from '../../../errors'
import { groupBy } from '../../../model/query'
import { RigBuilder } from '../../import/builder'
import type { Armature, EditorData, Keyframe } from '../schema'

/** The keys of one element of one bone. */
export type KeysOf = (bone: number, element: string) => readonly Keyframe[]

export const POSITION = ['PositionX', 'PositionY']
export const SCALE = ['ScaleX', 'ScaleY']

/** They come in the order of their frames. Of several on one frame, the last holds. */
export function keysByElement(keyframes: readonly Keyframe[]): KeysOf {
  const sorted = keyframes.toSorted((a, b) => a.frame - b.frame)
  const groups = groupBy(sorted, ({ bone_id, element }) => `${bone_id} ${element}`)
  return (bone, element) => groups.get(`${bone} ${element}`) ?? []
}

/** The key that holds on a frame. */
export const keyAt = (keys: readonly Keyframe[], frame: number): Keyframe | undefined =>
  keys.findLast((key) => key.frame <= frame)

export const framesOf = (keys: readonly Keyframe[]): number[] =>
  [...new Set(keys.map(({ frame }) => frame))].sort((a, b) => a - b)

/** Steps of work. Some hundred times what a large rig takes, and a few seconds' worth. */
const BUDGET = 50_000_000

/** What the steps of reading a file share. A bone has the same place in the builder's list as in the armature's. */
export class Context {
  readonly builder = new RigBuilder()
  /** Over all the animations. */
  readonly keysOf: KeysOf
  private spent = 0

  constructor(
    readonly data: Armature,
    readonly editor: EditorData,
  ) {
    this.keysOf = keysByElement(data.animations.flatMap(({ keyframes }) => keyframes))
  }

  /** The bone, its parent, and so on, as the file has them. None for -1. */
  lineage(bone: number): number[] {
    const bones: number[] = []
    for (let at = bone; at >= 0; at = this.data.bones[at].parent_id) bones.push(at)
    this.spend(bones.length)
    return bones
  }

  /** Whether any animation takes one of these elements of a bone from its rest value. */
  isMoved(bone: number, elements: readonly string[]): boolean {
    return elements.some((element) => {
      const [keys, rest] = [this.keysOf(bone, element), this.restOf(bone, element)]
      this.spend(keys.length)
      return keys.some(({ value }) => Math.abs(value - rest) > 1e-4)
    })
  }

  /** For the elements of a bone's transform. */
  restOf(bone: number, element: string): number {
    const { pos, rot, scale } = this.data.bones[bone]
    return { PositionX: pos.x, PositionY: pos.y, ScaleX: scale.x, ScaleY: scale.y }[element] ?? rot
  }

  /** Styles multiply meshes, and bones multiply keys, so a small file could otherwise ask for endless work. */
  spend(steps: number): void {
    this.spent += steps
    if (this.spent > BUDGET) throw new InputError('it has too many bones, styles, vertices and keys to import')
  }
}
