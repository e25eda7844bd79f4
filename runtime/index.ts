/** `sinew-studio/runtime`. What it exports is kept in every later release; what lies behind its types is not. */
import { mapRecords, RIG_FORMAT, RIG_VERSION, type RigFile } from '../shared/model/rig-file'
import { compileWith } from '../shared/pose/compile'
import { evaluate as evaluateInner } from '../shared/pose/evaluate'
import { Player as InnerPlayer } from '../shared/pose/player'
import { createPose as createInnerPose, setSkins as setInnerSkins, type Pose as InnerPose } from '../shared/pose/pose'
import type { Rig as InnerRig } from '../shared/pose/rig'
import type { Pin, Player, Pose, Rig } from './types.js'

export type * from './types.js'

type LoadedRig = Rig & InnerRig & { readonly skinIds: readonly string[] }

function placeOf(names: readonly string[], kind: string, name: string): number {
  const place = names.indexOf(name)
  if (place < 0) throw new Error(`The rig has no ${kind} named "${name}"`)
  return place
}

/** Takes the `.json` file that the format `sinew` writes, parsed or as text. */
export function compileRig(json: unknown): Rig {
  const data = (typeof json === 'string' ? JSON.parse(json) : json) as RigFile | null
  if (data?.format !== RIG_FORMAT) throw new Error('This is not a Sinew rig. Export one with --format sinew')
  if (!(data.version <= RIG_VERSION))
    throw new Error(`This rig is of version ${data.version}. Update sinew-studio to play it`)
  const file = mapRecords(data, (record, defaults) => ({ ...defaults, ...record }))
  const geometries = file.parts.map(({ page, vertices, uvs, triangles }) => ({
    image: file.pages[page] ?? null,
    positions: vertices,
    uvs: new Float32Array(uvs),
    triangles: new Uint16Array(triangles),
  }))
  const { rig } = compileWith(file, (_, i) => geometries[i])
  const loaded: LoadedRig = Object.assign(rig, {
    parts: rig.parts.map((part, i) => Object.assign(part, { page: file.parts[i].page })),
    pages: file.pages,
    filter: file.filter,
    skinNames: file.skins.map(({ name }) => name),
    skinIds: file.skins.map(({ id }) => id),
  })
  return loaded
}

/** A character at rest, in no skin. */
export function createPose(rig: Rig): Pose {
  const pose = createInnerPose(rig as LoadedRig)
  evaluateInner(rig as LoadedRig, pose)
  return pose
}

/**
 * Poses a character at `time` seconds into an animation, or at rest for null. A loop wraps round. The result does not
 * depend on what played before, and nothing is allocated but an animation's springs, when it is first used.
 */
export function evaluate(rig: Rig, pose: Pose, animation: string | null = null, time = 0): void {
  evaluateInner(rig as LoadedRig, pose as InnerPose, animation, time)
}

/** Sets a character's skins from its next pose on. Later skins win. */
export function setSkins(rig: Rig, pose: Pose, names: readonly string[]): void {
  const ids = names.map((name) => (rig as LoadedRig).skinIds[placeOf(rig.skinNames, 'skin', name)])
  setInnerSkins(rig as LoadedRig, pose as InnerPose, ids)
}

/** For moving an IK target, or any bone, from code. A bone has one pin, which starts where the bone is, at full weight. */
export function pinBone(rig: Rig, pose: Pose, name: string): Pin {
  const bone = placeOf(rig.boneNames, 'bone', name)
  const { pins, world } = pose as InnerPose
  let pin = pins.find((known) => known.bone === bone)
  if (!pin) pins.push((pin = { bone, x: world[bone * 6 + 4], y: world[bone * 6 + 5], weight: 1 }))
  pins.sort((a, b) => a.bone - b.bone)
  return pin
}

export function createPlayer(rig: Rig): Player {
  return new InnerPlayer(rig as LoadedRig) as Player
}
