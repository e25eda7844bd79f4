/** The kinds of part, and what can be asked of a part of any kind. */
import { linksOf, type Link, type References } from '../references'
import type { Id, OfType, Part } from '../types'
import type { PartKind } from './kind'
import { MESH } from './mesh'
import { POINT } from './point'
import { POLYGON } from './polygon'
import { SPRITE } from './sprite'

export const PART_KINDS = { sprite: SPRITE, mesh: MESH, polygon: POLYGON, point: POINT } satisfies {
  [Type in Part['type']]: PartKind<OfType<Part, Type>>
}

export const partKindOf = ({ type }: Pick<Part, 'type'>): PartKind<Part> => PART_KINDS[type]

const IN_SLOT: References<Part> = {
  slot: { to: 'slots', noun: 'slot', use: 'reads', ifGone: 'delete' },
  skin: { to: 'skins', noun: 'skin', use: 'reads', ifGone: 'delete' },
}

export const partReferences = (part: Part): References<Part> => ({ ...IN_SLOT, ...partKindOf(part).references })
export const partLinks = (part: Part): Link[] => linksOf(part, partReferences(part))

/** A part that is drawn from an image. */
export type Art = Extract<Part, { readonly image: Id }>

export const isArt = (part: Part): part is Art => 'image' in part

/** Null for a part that is not drawn. */
export const imageIdOf = (part: Part | undefined): Id | null => (part && isArt(part) ? part.image : null)

/** The numbers in each of a part's deform keys. 0 if it cannot be deformed. */
export const deformSize = (part: Part | undefined): number => (part ? partKindOf(part).deformable(part) * 2 : 0)
