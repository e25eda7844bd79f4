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
    const a = world[m]
    const b = world[m + 1]
    const c = world[m + 2]
    const d = world[m + 3]
    const x = binds[at + 4] - anchorX
    const y = binds[at + 5] - anchorY
    skinning[at] = a * binds[at] + c * binds[at + 1]
    skinning[at + 1] = b * binds[at] + d * binds[at + 1]
    skinning[at + 2] = a * binds[at + 2] + c * binds[at + 3]
    skinning[at + 3] = b * binds[at + 2] + d * binds[at + 3]
    skinning[at + 4] = a * x + c * y + world[m + 4]
    skinning[at + 5] = b * x + d * y + world[m + 5]
  }
}

function placeWeighted(
  { vertices: own }: Rig,
  { channels, vertices, skinning }: Pose,
  { start, end }: RigPart,
  mesh: RigMesh,
): void {
  const { deform, starts, influences, weights } = mesh
  for (let i = start, vertex = 1, k = 0; i < end; i += 2, vertex++) {
    let u = own[i]
    let v = own[i + 1]
    if (deform >= 0) {
      u += channels[deform + i - start]
      v += channels[deform + i - start + 1]
    }
    let x = 0
    let y = 0
    for (const last = starts[vertex]; k < last; k++) {
      const m = influences[k]
      const weight = weights[k]
      x += weight * (skinning[m] * u + skinning[m + 2] * v + skinning[m + 4])
      y += weight * (skinning[m + 1] * u + skinning[m + 3] * v + skinning[m + 5])
    }
    vertices[i] = x
    vertices[i + 1] = y
  }
}

function placeUnweighted(
  { vertices: own }: Rig,
  { channels, vertices, skinning }: Pose,
  { start, end }: RigPart,
  { deform }: RigMesh,
): void {
  const a = skinning[0]
  const b = skinning[1]
  const c = skinning[2]
  const d = skinning[3]
  const x = skinning[4]
  const y = skinning[5]
  for (let i = start; i < end; i += 2) {
    const u = deform < 0 ? own[i] : own[i] + channels[deform + i - start]
    const v = deform < 0 ? own[i + 1] : own[i + 1] + channels[deform + i - start + 1]
    vertices[i] = a * u + c * v + x
    vertices[i + 1] = b * u + d * v + y
  }
}

/** Puts the parts of the worn skins in their slots, and works out their tints and their world vertices. */
export function placeParts(rig: Rig, pose: Pose): void {
  const { slotParts, skinParts, channels, world, vertices, tints } = pose
  const { parts, slotBones, tintedSlots, firstSlotChannel, vertices: own } = rig
  for (let k = 0; k < tintedSlots.length; k++) {
    const slot = tintedSlots[k]
    for (let i = 0; i < 4; i++) {
      const value = channels[firstSlotChannel + slot * SLOT_CHANNELS + TINT + i]
      tints[slot * 4 + i] = value < 0 ? 0 : value > 1 ? 1 : value
    }
  }
  for (let slot = 0; slot < slotParts.length; slot++) {
    if (slotParts[slot] < 0) continue
    const shown = (slotParts[slot] = skinParts[slotParts[slot]])
    if (shown < 0) continue
    const part = parts[shown]
    const { mesh, start, end } = part
    if (mesh !== null) {
      readSkinning(rig, pose, slot, mesh)
      if (mesh.bones.length > 0) placeWeighted(rig, pose, part, mesh)
      else placeUnweighted(rig, pose, part, mesh)
      continue
    }
    const m = slotBones[slot] * 6
    const a = world[m]
    const b = world[m + 1]
    const c = world[m + 2]
    const d = world[m + 3]
    const anchorX = channels[firstSlotChannel + slot * SLOT_CHANNELS + ANCHOR_X]
    const anchorY = channels[firstSlotChannel + slot * SLOT_CHANNELS + ANCHOR_Y]
    const x = world[m + 4] - a * anchorX - c * anchorY
    const y = world[m + 5] - b * anchorX - d * anchorY
    for (let i = start; i < end; i += 2) {
      const u = own[i]
      const v = own[i + 1]
      vertices[i] = a * u + c * v + x
      vertices[i + 1] = b * u + d * v + y
    }
  }
}
