/** What lies under the pointer. Things that are hidden, locked or left out of an isolation are passed over. */
import { isWeighted, PosedMesh } from '../../../shared/edit/mesh/space'
import { distance, distanceToSegment, type Point } from '../../../shared/math/point'
import { pointsOf } from '../../../shared/math/polygon'
import { findMesh } from '../../../shared/model/parts/mesh'
import { get } from '../../../shared/model/query'
import type { Bone, Id } from '../../../shared/model/types'
import { pixelsAt } from '../../../shared/pose/outline'
import type { PlacedPart, ShownPart } from '../../../shared/pose/posed'
import type { Needs } from '../../editor/context'
import type { Pointer } from '../../editor/input/gesture'
import { boneHalfWidth, JOINT_RADIUS, SLACK, TARGET_RADIUS } from '../../kinds/bones'
import { isTargetBone } from '../../kinds/constraints'
import { shapeLookOf } from '../../kinds/parts'

type Context = Needs<'project' | 'posed' | 'mode' | 'selection' | 'view' | 'art' | 'camera' | 'stage' | 'preferences'>

/** Fainter pixels than this, out of 255, are not picked. */
const FAINT = 24

export interface Hit {
  /** `art` is any part of a slot: an image, a hit polygon or a point. */
  readonly kind: 'joint' | 'body' | 'art'
  /** A slot for art, else a bone. */
  readonly id: Id
  /** For an image, where in the world. */
  readonly at?: Point
}

export function visibleBones({ project, stage, selection, view }: Context): Bone[] {
  const selected = new Set(selection.ids)
  return project.bones.filter(
    ({ id }) => (stage.showBones || selected.has(id)) && !view.hidden.has(id) && !view.faded.has(id),
  )
}

/** In Animate mode, only those that are selected. */
export function visibleShapes({ posed, stage, selection, view, mode, preferences }: Context): PlacedPart[] {
  const all = stage.showBones && mode === 'rig' && preferences.values.showShapes
  return posed
    .shapes()
    .filter(({ slot }) => (all || selection.has(slot)) && !view.hidden.has(slot) && !view.faded.has(slot))
}

/** Back to front. */
export function artWithinReach({ stage, view }: Needs<'view' | 'stage'>): ShownPart[] {
  return stage.visibleArt.filter(({ slot }) => view.isWithinReach(slot))
}

/** Whether a part has paint at a world point. Art that is missing counts as a full rectangle. */
export function isPaintedAt({ project, art }: Needs<'project' | 'art'>, shown: ShownPart, world: Point): boolean {
  const image = get(project.images, shown.part.image)
  const bitmap = art.bitmapOf(image)
  return (
    shown.tint[3] > 0 &&
    pixelsAt(shown, image, world).some(({ x, y }) => {
      if (x < 0 || y < 0 || x >= image.width || y >= image.height) return false
      return !bitmap || bitmap.data[(Math.floor(y) * bitmap.width + Math.floor(x)) * 4 + 3] >= FAINT
    })
  )
}

function allArtAt(editor: Context, world: Point): Hit[] {
  const painted = artWithinReach(editor).filter((shown) => isPaintedAt(editor, shown, world))
  return painted.reverse().map(({ slot }) => ({ kind: 'art', id: slot, at: world }))
}

export const artAt = (editor: Context, world: Point): Hit | null => allArtAt(editor, world).at(0) ?? null

/** The bones whose score is not above 0, lowest first. Of equals, the later one. */
function ranked(editor: Context, score: (bone: Bone) => number): Id[] {
  return visibleBones(editor)
    .filter(({ id }) => editor.view.isWithinReach(id))
    .map((bone) => ({ id: bone.id, value: score(bone) }))
    .filter(({ value }) => value <= 0)
    .reverse()
    .sort((a, b) => a.value - b.value)
    .map(({ id }) => id)
}

/** IK targets have the wider reach, so they win over the joint that they sit on. */
function jointsAt(editor: Context, screen: Point): Hit[] {
  const { camera, posed, project } = editor
  return ranked(editor, ({ id }) => {
    const radius = isTargetBone(project, id) ? TARGET_RADIUS : JOINT_RADIUS
    return distance(camera.toScreen(posed.joint(id)), screen) - radius - SLACK
  }).map((id) => ({ kind: 'joint', id }))
}

function bodiesAt(editor: Context, screen: Point): Hit[] {
  const { camera, posed } = editor
  return ranked(editor, ({ id }) => {
    const [joint, tip] = [camera.toScreen(posed.joint(id)), camera.toScreen(posed.tip(id))]
    return distanceToSegment(screen, joint, tip) - boneHalfWidth(distance(joint, tip)) - 1
  }).map((id) => ({ kind: 'body', id }))
}

/** With `inside`, those that hold the point, and otherwise those that a click there picks. */
function shapesAt(editor: Context, screen: Point, inside: boolean): Hit[] {
  const isHit = ({ part, vertices }: PlacedPart): boolean => {
    const corners = pointsOf(vertices).map((corner) => editor.camera.toScreen(corner))
    return inside ? shapeLookOf(part).holds(corners, screen) : shapeLookOf(part).isHit(corners, screen)
  }
  return visibleShapes(editor)
    .filter((shape) => editor.view.isWithinReach(shape.slot) && isHit(shape))
    .map(({ slot }) => ({ kind: 'art', id: slot }))
}

export function boneAt(editor: Context, screen: Point): Hit | null {
  return jointsAt(editor, screen).at(0) ?? bodiesAt(editor, screen).at(0) ?? null
}

/** All that is under the pointer, from the top down. */
export function hitsAt(editor: Context, { screen, world }: Pointer): Hit[] {
  return [
    ...jointsAt(editor, screen),
    ...shapesAt(editor, screen, false),
    ...bodiesAt(editor, screen),
    ...allArtAt(editor, world),
    ...shapesAt(editor, screen, true).filter(({ id }) => editor.selection.has(id)),
  ]
}

export const hitAt = (editor: Context, pointer: Pointer): Hit | null => hitsAt(editor, pointer).at(0) ?? null

/** The bone itself, or the one that the art is on; for a weighted mesh, the one that has the most weight there. */
export function boneOf({ project, posed }: Needs<'project' | 'posed'>, hit: Hit): Id {
  if (hit.kind !== 'art') return hit.id
  const mesh = findMesh(project, posed.partIn(hit.id))
  return (hit.at && isWeighted(mesh) && new PosedMesh(posed, mesh).boneAt(hit.at)) || get(project.slots, hit.id).bone
}

/** The bone whose tip is within snapping distance. The selected one comes first. */
export function tipAt(editor: Context, screen: Point): Id | undefined {
  const { camera, posed, selection } = editor
  return ranked(editor, ({ id, length }) =>
    length === 0 ? Infinity : distance(camera.toScreen(posed.tip(id)), screen) - (selection.has(id) ? 12 : 9),
  ).at(0)
}
