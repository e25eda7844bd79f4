/** The bones and their art, at rest. Runtimes go back to the `init_` fields where an animation has no keys. */
import { RADIANS } from '../../../math/angle'
import type { Point } from '../../../math/point'
import { pointsOf } from '../../../math/polygon'
import type { BakedMesh } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { uvsWithin } from '../../bake/parts'
import { restSigns, type Layout } from './layout'

/** An angle or a scale is multiplied by the length of a whole limb. */
export const DECIMALS = 7

export const vectorOf = ({ x, y }: Point): Point => ({ x: rounded(x, DECIMALS), y: rounded(y, DECIMALS) })

export function bonesOf(layout: Layout): object[] {
  const signs = restSigns(layout)
  const visuals = new Map(layout.pieces.map(({ bone }, i) => [bone, i]))
  const hiddens = new Set(layout.pieces.filter(({ part, slot }) => part.name !== slot.part).map(({ bone }) => bone))
  return layout.bones.map((bone, id) => {
    const [pos, scale] = [vectorOf(bone), vectorOf({ x: bone.scaleX, y: bone.scaleY })]
    const [rot, hidden] = [rounded(bone.rotation * RADIANS * signs[id], DECIMALS), hiddens.has(id)]
    return {
      ...{ id, name: bone.name, parent_id: layout.placeOf(bone.parent), pos, scale, rot, hidden },
      ...{ init_pos: pos, init_rot: rot, init_scale: scale, init_hidden: hidden },
      ...{ ik_family_id: -1, physics_id: -1, visuals_id: visuals.get(id) ?? -1 },
    }
  })
}

/** Each bind takes a vertex a share of the way from where the earlier ones left it: its part of the weight so far. */
function bindsOf({ placeOf }: Layout, { bones, weights }: BakedMesh): object[] {
  const verts = bones.map((): object[] => [])
  weights.forEach((pairs, id) => {
    let sum = 0
    for (const { x: place, y: weight } of pointsOf(pairs).sort((a, b) => a.x - b.x)) {
      sum += weight
      if (weight > 0) verts[place].push({ id, weight: rounded(weight / sum, DECIMALS) })
    }
  })
  return bones.map(({ bone }, i) => ({ bone_id: placeOf(bone), is_path: false, verts: verts[i] }))
}

function meshOf(layout: Layout, mesh: BakedMesh): object {
  const uvs = pointsOf(uvsWithin(mesh, mesh.region.kept)).map(vectorOf)
  const vertices = pointsOf(mesh.positions)
    .map(vectorOf)
    .map((pos, id) => ({ id, pos, uv: uvs[id], init_pos: pos }))
  return { vertices, indices: [...mesh.triangles], binds: bindsOf(layout, mesh) }
}

export function visualsOf(layout: Layout, textureNames: readonly string[]): object[] {
  return layout.pieces.map(({ part, slot, depth }, i) => {
    const [r, g, b, a] = [slot.red, slot.green, slot.blue, slot.alpha].map((value) => rounded(value))
    const [tex, tint] = [textureNames[i], { r, g, b, a }]
    return {
      ...{ tex, zindex: depth, tint, init_tex: tex, init_zindex: depth, init_tint: tint },
      ...{ pivot_pos: { x: 0, y: 0 }, pivot_rot: 0, pivot_scale: { x: 1, y: 1 } },
      ...(part.type === 'mesh' && meshOf(layout, part)),
    }
  })
}

/** What SkelForm's own editor keeps beside an armature. Only the last style is on. */
export function editorDataOf({ bones }: Layout, styles: number): object {
  return {
    camera: { pos: { x: 0, y: 0 }, zoom: 2000 },
    bones: bones.map(({ colour }) => {
      const [r, g, b] = [1, 3, 5].map((at) => parseInt(colour?.slice(at, at + 2) ?? '0', 16))
      return {
        ...{ folded: false, ik_folded: false, meshdef_folded: false, effects_folded: false },
        ...{ ik_disabled: false, locked: false, blacklist: [], group_color: { r, g, b, a: colour ? 255 : 0 } },
      }
    }),
    styles: Array.from({ length: styles }, (_, i) => ({ active: i === styles - 1 })),
  }
}
