import { DEGREES } from '../../../math/angle'
import { clamp } from '../../../math/scalar'
import { BONE_DEFAULTS } from '../../../model/defaults'
import { groupBy } from '../../../model/query'
import type { EditorData } from '../schema'
import type { Context } from './context'

/** Stands in for a rest scale of 0, which our keys could not multiply into anything. */
const SPECK = 1e-3
/** A child within this slope of its parent's +x marks the parent's tip. */
const IN_LINE = 0.1

/**
 * -1 if the bone's parent is mirrored at rest. SkelForm adds angles in the world even then, where ours turn the other
 * way, so such a bone's angles change sign.
 */
export function mirrorAbove(context: Context, bone: number): number {
  const { bones } = context.data
  const flips = context.lineage(bones[bone].parent_id).filter((i) => bones[i].scale.x < 0 !== bones[i].scale.y < 0)
  return flips.length % 2 === 0 ? 1 : -1
}

function colourOf(state: EditorData['bones'][number] | undefined): string | null {
  if (!state?.group_color || state.group_color.a <= 0) return null
  const { r, g, b } = state.group_color
  return `#${[r, g, b].map((value) => clamp(Math.round(value), 0, 255).toString(16).padStart(2, '0')).join('')}`
}

export function readBones(context: Context): void {
  const { data, editor, builder } = context
  const identities = data.bones.map(({ name }) => builder.identity('bone', name))
  const children = groupBy(data.bones, ({ parent_id }) => parent_id)
  data.bones.forEach(({ parent_id, pos, rot, scale }, i) => {
    const { name } = identities[i]
    const [scaleX, scaleY] = [scale.x, scale.y].map((size, axis) => {
      if (Math.abs(size) >= SPECK || !context.isMoved(i, [axis === 0 ? 'ScaleX' : 'ScaleY'])) return size
      builder.note('changed', `Scale keys multiply the rest scale, so these rest at ${SPECK} and not at 0.`, name)
      return size < 0 ? -SPECK : SPECK
    })
    // SkelForm's bones are points.
    const tip = children.get(i)?.find((child) => Math.abs(child.pos.y) < child.pos.x * IN_LINE)
    builder.bones.push({
      ...identities[i],
      ...BONE_DEFAULTS,
      parent: parent_id < 0 ? null : identities[parent_id].id,
      ...{ x: pos.x, y: pos.y, rotation: rot * DEGREES * mirrorAbove(context, i), scaleX, scaleY },
      length: tip?.pos.x ?? 0,
      inheritScale: 'aligned',
      colour: colourOf(editor.bones.at(i)),
    })
    if (editor.bones.at(i)?.locked)
      builder.note('left out', 'These bones were locked. Lock them again in the outliner.', name)
  })
}
