import type { Art } from '../../../shared/model/parts'
import type { OfType, Part } from '../../../shared/model/types'
import type { ArtLook, PartLook, ShapeLook } from './kind'
import { MESH_LOOK } from './mesh'
import { POINT_LOOK } from './point'
import { POLYGON_LOOK } from './polygon'
import { SPRITE_LOOK } from './sprite'

type LookOf<P extends Part> = P extends Art ? ArtLook<P> : ShapeLook

const LOOKS: { readonly [Type in Part['type']]: LookOf<OfType<Part, Type>> } = {
  sprite: SPRITE_LOOK,
  mesh: MESH_LOOK,
  polygon: POLYGON_LOOK,
  point: POINT_LOOK,
}

export const partLookOf = ({ type }: Pick<Part, 'type'>): PartLook<Part> => LOOKS[type]

export const artLookOf = ({ type }: Art): ArtLook<Art> => LOOKS[type]

/** For one of a pose's `shapes()`. */
export function shapeLookOf({ type }: Pick<Part, 'type'>): ShapeLook {
  const look = LOOKS[type]
  if ('outline' in look) throw new Error(`A ${type} is art, and not a shape`)
  return look
}
