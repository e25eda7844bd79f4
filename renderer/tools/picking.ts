import { apply, invert } from '../../shared/math/affine'
import { distance, distanceToSegment, type Point } from '../../shared/math/point'
import { get } from '../../shared/model/query'
import type { Id } from '../../shared/model/types'
import { pixelsToWorld } from '../../shared/pose/outline'
import type { ShownPart } from '../../shared/pose/posed'
import type { Editor } from '../editor/editor.svelte'
import { boneHalfWidth, isIkTarget, JOINT_RADIUS, TARGET_RADIUS } from './gizmo'
import type { Pointer } from './tool'

/** Fainter pixels than this, out of 255, are not picked. */
const FAINT = 24
/** Screen pixels of grace around bones. */
const SLACK = 3

export interface Hit {
  readonly kind: 'joint' | 'body' | 'art'
  /** A slot for art, else a bone. */
  readonly id: Id
}

/** Whether a part has paint at a world point. Art that is missing counts as a full rectangle. */
export function isPaintedAt({ project, art }: Editor, shown: ShownPart, world: Point): boolean {
  const image = get(project.images, shown.part.image)
  const toPixels = invert(pixelsToWorld(shown, image))
  if (!toPixels || shown.tint[3] === 0) return false
  const { x, y } = apply(toPixels, world)
  if (x < 0 || y < 0 || x >= image.width || y >= image.height) return false
  const bitmap = art.bitmapOf(image)
  return !bitmap || bitmap.data[(Math.floor(y) * bitmap.width + Math.floor(x)) * 4 + 3] >= FAINT
}

export function artAt(editor: Editor, world: Point): Hit | null {
  const shown = editor.posed.shownParts().findLast((part) => isPaintedAt(editor, part, world))
  return shown ? { kind: 'art', id: shown.slot } : null
}

/** The bone with the lowest score, if that is not above 0. Of equals, the later one. */
function best(editor: Editor, score: (bone: Id) => number): Id | undefined {
  const { showBones, selection, project } = editor
  let found: Id | undefined
  let least = 0
  for (const { id } of project.bones) {
    const value = showBones || selection.includes(id) ? score(id) : Infinity
    if (value <= least) [found, least] = [id, value]
  }
  return found
}

/** IK targets have the wider reach, so they win over the joint that they sit on. */
export function jointAt(editor: Editor, screen: Point): Hit | null {
  const { camera, posed } = editor
  const id = best(editor, (bone) => {
    const radius = isIkTarget(editor.project, bone) ? TARGET_RADIUS : JOINT_RADIUS
    return distance(camera.toScreen(posed.joint(bone)), screen) - radius - SLACK
  })
  return id === undefined ? null : { kind: 'joint', id }
}

export function bodyAt(editor: Editor, screen: Point): Hit | null {
  const { camera, posed } = editor
  const id = best(editor, (bone) => {
    const [joint, tip] = [camera.toScreen(posed.joint(bone)), camera.toScreen(posed.tip(bone))]
    return distanceToSegment(screen, joint, tip) - boneHalfWidth(distance(joint, tip)) - 1
  })
  return id === undefined ? null : { kind: 'body', id }
}

export function boneAt(editor: Editor, screen: Point): Hit | null {
  return jointAt(editor, screen) ?? bodyAt(editor, screen)
}

export function hitAt(editor: Editor, { screen, world }: Pointer): Hit | null {
  return boneAt(editor, screen) ?? artAt(editor, world)
}

/** The bone itself, or the one that the art is on. */
export function boneOf({ project }: Editor, hit: Hit): Id {
  return hit.kind === 'art' ? get(project.slots, hit.id).bone : hit.id
}

/** The bone whose tip is within snapping distance. The selected one comes first. */
export function tipAt(editor: Editor, screen: Point): Id | undefined {
  const { camera, posed, project, selection } = editor
  return best(editor, (bone) => {
    if (get(project.bones, bone).length === 0) return Infinity
    return distance(camera.toScreen(posed.tip(bone)), screen) - (selection.includes(bone) ? 12 : 9)
  })
}
