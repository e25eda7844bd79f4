/** Which properties the writers for engines get keys for. */
import type { NumberProperty, PropertiesOfKind } from '../../model/types'
import type { NativeConstraint } from './lower'

type Owner = 'bone' | 'slot' | NativeConstraint['type']

/** A property that is false reaches the engine through the keys of bones. Each writer must write all that are true. */
const WRITTEN: { readonly [Kind in Owner]: Readonly<Record<PropertiesOfKind[Kind], boolean>> } = {
  bone: { x: true, y: true, rotation: true, scaleX: true, scaleY: true, shearX: true, shearY: true },
  slot: { anchorX: false, anchorY: false, red: true, green: true, blue: true, alpha: true },
  ik: { mix: true, stretch: false, softness: true, bend: true },
  follow: { mixX: true, mixY: true, mixRotation: true, mixScaleX: true, mixScaleY: true, mixShear: true },
}

export const writtenOf = (owner: Owner): NumberProperty[] =>
  Object.entries(WRITTEN[owner]).flatMap(([property, isWritten]) => (isWritten ? (property as NumberProperty) : []))
