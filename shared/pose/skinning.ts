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
  { channels, vertices, skinning: m }: Pose,
  { start }: RigPart,
  mesh: RigMesh,
): void {
  const { deform, batches, members, weights } = mesh
  for (let at = 0, k = 0; at < batches.length; at += 4) {
    const p = batches[at]
    const q = batches[at + 1]
    const adds = batches[at + 2] === 1
    // prettier-ignore
    const a1 = m[p], b1 = m[p + 1], c1 = m[p + 2], d1 = m[p + 3], x1 = m[p + 4], y1 = m[p + 5]
    // prettier-ignore
    const a2 = m[q], b2 = m[q + 1], c2 = m[q + 2], d2 = m[q + 3], x2 = m[q + 4], y2 = m[q + 5]
    for (const last = batches[at + 3]; k < last; k++) {
      const member = members[k]
      const i = start + member
      let u = own[i]
      let v = own[i + 1]
      if (deform >= 0) {
        u += channels[deform + member]
        v += channels[deform + member + 1]
      }
      const w1 = weights[k << 1]
      const w2 = weights[(k << 1) + 1]
      const x = w1 * (a1 * u + c1 * v + x1) + w2 * (a2 * u + c2 * v + x2)
      const y = w1 * (b1 * u + d1 * v + y1) + w2 * (b2 * u + d2 * v + y2)
      vertices[i] = adds ? vertices[i] + x : x
      vertices[i + 1] = adds ? vertices[i + 1] + y : y
    }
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

function readTints({ tintedSlots, firstSlotChannel }: Rig, { channels, tints }: Pose): void {
  for (let k = 0; k < tintedSlots.length; k++) {
    const slot = tintedSlots[k]
    for (let i = 0; i < 4; i++) {
      const value = channels[firstSlotChannel + slot * SLOT_CHANNELS + TINT + i]
      tints[slot * 4 + i] = value < 0 ? 0 : value > 1 ? 1 : value
    }
  }
}

/** Puts the parts of the worn skins in their slots, and places those that are stiff. Returns how many meshes it left in `pose.meshes`. */
function placeStiff(
  { parts, slotBones, firstSlotChannel, vertices: own }: Rig,
  pose: Pose,
  first: number,
  last: number,
): number {
  const { slotParts, skinParts, channels, world, vertices, meshes } = pose
  let count = 0
  for (let slot = first; slot < last; slot++) {
    const keyed = slotParts[slot]
    if (keyed < 0) continue
    const shown = (slotParts[slot] = skinParts[keyed])
    if (shown < 0) continue
    const { mesh, start, end } = parts[shown]
    if (mesh !== null) {
      meshes[count++] = shown
      continue
    }
    const m = slotBones[slot] * 6
    // prettier-ignore
    const a = world[m], b = world[m + 1], c = world[m + 2], d = world[m + 3]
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
  return count
}

/** Works out the world vertices of the parts in the slots from `start` up to `end`, from the bones as they are now. */
export function placeSlots(rig: Rig, pose: Pose, start: number, end: number): void {
  for (let i = placeStiff(rig, pose, start, end) - 1; i >= 0; i--) {
    const part = rig.parts[pose.meshes[i]]
    const mesh = part.mesh as RigMesh
    readSkinning(rig, pose, part.slot, mesh)
    if (mesh.bones.length > 0) placeWeighted(rig, pose, part, mesh)
    else placeUnweighted(rig, pose, part, mesh)
  }
}

/** Works out the tints, and the world vertices of all the parts that show. */
export function placeParts(rig: Rig, pose: Pose): void {
  readTints(rig, pose)
  placeSlots(rig, pose, 0, pose.slotParts.length)
}
