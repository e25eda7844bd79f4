/** Things in an armature refer to each other by their places in its lists. Later steps rely on these checks. */
import { InputError } from '../../../errors'
import type { Armature } from '../schema'

function checkLink(place: string, link: number, list: readonly unknown[], noun: string): void {
  if (link >= list.length) throw new InputError(`${place}: there is no ${noun} ${link}`)
}

export function checkLinks({
  bones,
  visuals,
  physics,
  inverse_kinematics,
  animations,
  styles,
  atlases,
}: Armature): void {
  bones.forEach((bone, i) => {
    checkLink(`bones[${i}].parent_id`, bone.parent_id, bones, 'bone')
    checkLink(`bones[${i}].visuals_id`, bone.visuals_id, visuals, 'visual')
    checkLink(`bones[${i}].physics_id`, bone.physics_id, physics, 'physics')
  })
  bones.forEach((bone, i) => {
    for (let above = bone.parent_id, steps = 0; above >= 0 && steps < bones.length; steps++) {
      if (above === i) throw new InputError(`bones[${i}].parent_id: "${bone.name}" is its own ancestor`)
      above = bones[above].parent_id
    }
  })
  visuals.forEach(({ binds, vertices }, i) =>
    // Binds are left behind when a mesh is made a plain rectangle again.
    (vertices.length > 0 ? binds : []).forEach(({ bone_id, verts }, k) => {
      checkLink(`visuals[${i}].binds[${k}].bone_id`, bone_id, bones, 'bone')
      for (const { id } of verts) checkLink(`visuals[${i}].binds[${k}].verts`, id, vertices, 'vertex')
    }),
  )
  inverse_kinematics.forEach(({ target_id, bone_ids }, i) => {
    checkLink(`inverse_kinematics[${i}].target_id`, target_id, bones, 'bone')
    for (const id of bone_ids) checkLink(`inverse_kinematics[${i}].bone_ids`, id, bones, 'bone')
  })
  animations.forEach(({ keyframes }, i) =>
    keyframes.forEach(({ bone_id }, k) =>
      checkLink(`animations[${i}].keyframes[${k}].bone_id`, bone_id, bones, 'bone'),
    ),
  )
  styles.forEach(({ textures }, i) =>
    textures.forEach(({ atlas_idx }, k) =>
      checkLink(`styles[${i}].textures[${k}].atlas_idx`, atlas_idx, atlases, 'atlas'),
    ),
  )
}
