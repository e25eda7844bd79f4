import type { Id } from '../../../model/types'
import type { RigBuilder } from '../../import/builder'
import type { SpineData } from './schema'

/** What the steps of reading a file share. The maps give our ids by Spine's names. */
export interface Context {
  readonly data: SpineData
  /** Version 3.8, whose curves and rotations differ from those of 4. */
  readonly isOld: boolean
  readonly builder: RigBuilder
  readonly bones: Map<string, Id>
  readonly slots: Map<string, Id>
}

/** Red, green, blue and alpha, each from 0 to 1. */
export function colourOf(hex: string): number[] {
  const digits = hex.replace('#', '').padEnd(8, 'f')
  return [0, 2, 4, 6].map((at) => parseInt(digits.slice(at, at + 2), 16) / 255)
}
