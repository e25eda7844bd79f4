/** The shapes of bones and handles on screen, shared by drawing and picking. All sizes are CSS pixels. */
import { add, distance, lerp, multiply, subtract, type Point } from '../../shared/math/point'
import { clamp } from '../../shared/math/scalar'
import { find } from '../../shared/model/query'
import type { Id, Project } from '../../shared/model/types'
import { paintedCorners } from '../../shared/pose/outline'
import { applyToVector } from '../../shared/math/affine'
import type { Editor } from '../editor/editor.svelte'

export const JOINT_RADIUS = 4
export const TARGET_RADIUS = 8
export const RING_RADIUS = 40
const KNOB_DISTANCE = 22

export const boneHalfWidth = (length: number): number => clamp(length * 0.08, 2.5, 7)

export interface BoneGizmo {
  readonly kind: 'bone'
  readonly id: Id
  readonly joint: Point
  /** Null where it cannot be dragged. */
  readonly tip: Point | null
  readonly scale: Point
}

export interface ArtGizmo {
  readonly kind: 'art'
  readonly id: Id
  readonly corners: readonly Point[]
  readonly top: Point
  readonly knob: Point
  /** In the world. */
  readonly centre: Point
}

function towards(from: Point, along: Point, length: number): Point {
  return add(from, multiply(along, length / (Math.hypot(along.x, along.y) || 1)))
}

export const isIkTarget = (project: Project, bone: Id): boolean =>
  project.constraints.some(({ target }) => target === bone)

/** The handles of the last thing selected. An IK target only moves, so it has none. */
export function gizmoOf(editor: Editor): BoneGizmo | ArtGizmo | null {
  const { posed, project, camera, selection, mode } = editor
  const id = selection.at(-1)
  if (id === undefined || editor.tools.tool.id !== 'select' || editor.playback.playing) return null
  const bone = find(project.bones, id)
  if (bone) {
    const leadsOnly =
      isIkTarget(project, id) &&
      ![...project.bones.map((b) => b.parent), ...project.slots.map((s) => s.bone)].includes(id)
    if (leadsOnly) return null
    const joint = camera.toScreen(posed.joint(id))
    const onRing = (local: Point): Point =>
      towards(joint, applyToVector(camera.view, applyToVector(posed.world(id), local)), RING_RADIUS)
    // A bone with no length can be pulled out of its ring.
    const tip = bone.length > 0 ? camera.toScreen(posed.tip(id)) : onRing({ x: 1, y: 0 })
    return { kind: 'bone', id, joint, tip: mode === 'rig' ? tip : null, scale: onRing({ x: -1, y: 1 }) }
  }
  const shown =
    mode === 'rig' && selection.length === 1 ? posed.shownParts().find(({ slot }) => slot === id) : undefined
  const world = shown ? paintedCorners(project, shown) : []
  if (world.length === 0) return null
  const corners = world.map((corner) => camera.toScreen(corner))
  const top = lerp(corners[0], corners[1], 0.5)
  const knob = towards(top, subtract(corners[0], corners[3]), KNOB_DISTANCE)
  return { kind: 'art', id, corners, top, knob, centre: lerp(world[0], world[2], 0.5) }
}

export type Handle = 'rotate' | 'scale' | 'tip'

const REACH = 6

/** The ring is long and thin, so joints that lie on it come first: ask for it apart, with `ring`. */
export function handleAt(gizmo: BoneGizmo | ArtGizmo, screen: Point, ring = false): Handle | null {
  const near = (point: Point | null): boolean => point !== null && distance(point, screen) <= REACH
  if (gizmo.kind === 'art') return near(gizmo.knob) ? 'rotate' : gizmo.corners.some(near) ? 'scale' : null
  if (ring) return Math.abs(distance(gizmo.joint, screen) - RING_RADIUS) <= REACH - 1 ? 'rotate' : null
  return near(gizmo.scale) ? 'scale' : near(gizmo.tip) ? 'tip' : null
}
