/** From the bones' world matrices to the vertices of the parts that show. */
import type { Pose } from './pose'
import { ANCHOR_X, ANCHOR_Y, SLOT_CHANNELS, TINT, type Rig, type RigMesh, type RigPart } from './rig'

/** Leaves in `pose.skinning` a matrix from the mesh's space to the world for each of its bones, or one for its slot. */
export function readSkinning(
  rig: Rig,
  { world, channels, skinning }: Pose,
  slot: number,
  { bones, binds }: RigMesh,
): void {
  const values = rig.firstSlotChannel + slot * SLOT_CHANNELS
  const anchorX = bones.length > 0 ? 0 : channels[values + ANCHOR_X]
  const anchorY = bones.length > 0 ? 0 : channels[values + ANCHOR_Y]
  for (let at = 0; at < binds.length; at += 6) {
    const m = (bones.length > 0 ? bones[at / 6] : rig.slotBones[slot]) * 6
    for (let k = 0; k < 6; k += 2) {
      const x = binds[at + k] - (k === 4 ? anchorX : 0)
      const y = binds[at + k + 1] - (k === 4 ? anchorY : 0)
      skinning[at + k] = world[m] * x + world[m + 2] * y + (k === 4 ? world[m + 4] : 0)
      skinning[at + k + 1] = world[m + 1] * x + world[m + 3] * y + (k === 4 ? world[m + 5] : 0)
    }
  }
}

function placeMesh(rig: Rig, pose: Pose, { slot, start, end }: RigPart, mesh: RigMesh): void {
  const { channels, vertices, skinning } = pose
  const { deform, starts, influences, weights } = mesh
  const isWeighted = weights.length > 0
  readSkinning(rig, pose, slot, mesh)
  for (let i = start, vertex = 0; i < end; i += 2, vertex++) {
    const u = rig.vertices[i] + (deform < 0 ? 0 : channels[deform + i - start])
    const v = rig.vertices[i + 1] + (deform < 0 ? 0 : channels[deform + i - start + 1])
    let x = isWeighted ? 0 : skinning[0] * u + skinning[2] * v + skinning[4]
    let y = isWeighted ? 0 : skinning[1] * u + skinning[3] * v + skinning[5]
    for (let k = isWeighted ? starts[vertex] : 0, last = isWeighted ? starts[vertex + 1] : 0; k < last; k++) {
      const m = influences[k] * 6
      x += weights[k] * (skinning[m] * u + skinning[m + 2] * v + skinning[m + 4])
      y += weights[k] * (skinning[m + 1] * u + skinning[m + 3] * v + skinning[m + 5])
    }
    vertices[i] = x
    vertices[i + 1] = y
  }
}

export function placeParts(rig: Rig, pose: Pose): void {
  const { slotParts, skinParts, channels, world, vertices, tints } = pose
  for (let slot = 0; slot < slotParts.length; slot++) {
    const values = rig.firstSlotChannel + slot * SLOT_CHANNELS
    for (let i = 0; i < 4; i++) tints[slot * 4 + i] = Math.min(Math.max(channels[values + TINT + i], 0), 1)
    if (slotParts[slot] >= 0) slotParts[slot] = skinParts[slotParts[slot]]
    if (slotParts[slot] < 0) continue
    const part = rig.parts[slotParts[slot]]
    if (part.mesh) {
      placeMesh(rig, pose, part, part.mesh)
      continue
    }
    const m = rig.slotBones[slot] * 6
    for (let i = part.start; i < part.end; i += 2) {
      const x = rig.vertices[i] - channels[values + ANCHOR_X]
      const y = rig.vertices[i + 1] - channels[values + ANCHOR_Y]
      vertices[i] = world[m] * x + world[m + 2] * y + world[m + 4]
      vertices[i + 1] = world[m + 1] * x + world[m + 3] * y + world[m + 5]
    }
  }
}
