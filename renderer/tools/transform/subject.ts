/** What a move, a turn or a scaling works on, and in which axes. */
import { keepInPlace } from '../../../shared/edit/bones/place-bones'
import { driverOf } from '../../../shared/edit/pose'
import { moversOf, type Movers } from '../../../shared/edit/pose/transform'
import { applyToVector, type Matrix } from '../../../shared/math/affine'
import { centreOfBounds, lerp, unit, type Point } from '../../../shared/math/point'
import { find } from '../../../shared/model/query'
import type { Id, Project } from '../../../shared/model/types'
import { paintedCorners } from '../../../shared/pose/outline'
import type { Posed } from '../../../shared/pose/posed'
import { boundsOfThings } from '../../editor/camera/framing'
import type { Needs } from '../../editor/context'
import { partLookOf } from '../../kinds/parts'
import { WORLD_AXES } from '../common/snapping'

type Context = Needs<'project' | 'posed' | 'moment' | 'selection' | 'view' | 'tools' | 'preferences'>

export interface Subject {
  /** The bone or slot that was chosen last. */
  readonly lead: Id
  /** All the bones among the things, also those that are under another of them. */
  readonly bones: readonly Id[]
  readonly movers: Movers
  /** With art among them, things turn and scale about one pivot. Bones alone do so each about its own joint. */
  readonly together: boolean
  /** In the world. */
  readonly pivot: Point
  /** The unit directions of x and y, in the world. */
  readonly axes: readonly Point[]
}

/** A bone's or a slot's own world matrix. */
export function worldOf(posed: Posed, id: Id): Matrix {
  if (find(posed.project.bones, id)) return posed.world(id)
  const part = find(posed.project.parts, posed.partIn(id))
  return part ? partLookOf(part).world(part, posed) : posed.slotWorld(id)
}

export function axesOf({ preferences }: Needs<'preferences'>, posed: Posed, id: Id): readonly Point[] {
  const { axes } = preferences.values
  if (axes === 'world') return WORLD_AXES
  const parent = find(posed.project.slots, id)?.bone ?? find(posed.project.bones, id)?.parent ?? null
  const space = axes === 'local' ? worldOf(posed, id) : posed.world(parent)
  return WORLD_AXES.map((axis) => unit(applyToVector(space, axis)))
}

function pivotOf(editor: Context, things: ReadonlySet<Id>): Point | null {
  const { posed, project } = editor
  const only = things.size === 1 ? posed.shownParts().find(({ slot }) => things.has(slot)) : undefined
  const corners = only ? paintedCorners(project, only) : []
  if (corners.length > 0) return lerp(corners[0], corners[2], 0.5)
  const bounds = boundsOfThings(editor, (id) => things.has(id))
  return bounds && centreOfBounds(bounds)
}

/** Null when none of the things can be moved now. An IK target that is moved for its limb need not be in sight. */
export function subjectOf(editor: Context, ids: readonly Id[] = editor.selection.ids): Subject | null {
  const { posed, project, view, moment } = editor
  const selected = new Set(editor.selection.ids)
  const things = ids.filter(
    (id) =>
      (selected.has(id) ? view.isWithinReach(id) : !view.locked.has(id)) &&
      (find(project.bones, id) ?? (!moment && find(project.slots, id))),
  )
  const lead = things.at(-1)
  if (lead === undefined) return null
  const bones = things.filter((id) => find(project.bones, id))
  const together = bones.length < things.length
  const pivot = together ? pivotOf(editor, new Set(things)) : posed.joint(lead)
  return pivot && { lead, bones, movers: moversOf(posed, things), together, pivot, axes: axesOf(editor, posed, lead) }
}

/** The IK target to move in place of a bone, if the bone is inside a chain. */
export function leaderOf(posed: Posed, bone: Id): Id | undefined {
  const ik = driverOf(posed, bone)
  return ik && ik.bones[0] !== bone ? ik.target : undefined
}

/** Honours "keep art" and "keep children" for a change to these bones. They hold for the rest pose only. */
export function withKeptInPlace(
  { tools }: Needs<'tools'>,
  posed: Posed,
  changed: Project,
  bones: readonly Id[],
): Project {
  return posed.moment || bones.length === 0 ? changed : keepInPlace(posed, changed, bones, tools.keep)
}
