/** Hit polygons and points: the parts that a game reads and nobody sees. */
import { InputError } from '../../errors'
import { apply, compose, concat, invert, type Matrix } from '../../math/affine'
import type { Point } from '../../math/point'
import { PART_DEFAULTS } from '../../model/defaults'
import { get } from '../../model/query'
import type { HitPolygon, Id, PointPart, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { addSlot } from '../art/place-art'
import { restWorldOf } from '../bones'
import type { Created } from '../edited'
import { append, newId, patch, storable } from '../records'

type Content = Pick<HitPolygon, 'type' | 'points'> | Pick<PointPart, 'type' | 'x' | 'y'>

function addShape(project: Project, bone: Id, name: string, content: Content): Created {
  const slot = addSlot(project, name, bone)
  const id = newId(slot.project, 'parts', `${slot.id} ${name}`)
  const filled = append(slot.project, 'parts', { id, name, slot: slot.id, ...PART_DEFAULTS, ...content })
  return { project: patch(filled, 'slots', slot.id, { part: id }), id: slot.id }
}

function pairsIn(space: Matrix, points: readonly Point[]): number[] {
  const toSpace = invert(space)
  if (!toSpace) throw new InputError('A shape cannot be edited while its scale is 0.')
  return points.map((point) => apply(toSpace, point)).flatMap(({ x, y }) => [storable(x), storable(y)])
}

/** Adds a slot with a hit polygon, whose corners are given in the world. */
export function addPolygon(project: Project, bone: Id, corners: readonly Point[]): Created {
  const points = pairsIn(restWorldOf(project, bone), corners)
  return addShape(project, bone, `${get(project.bones, bone).name} hit`, { type: 'polygon', points })
}

/** Adds a slot with a point, at a place in the world and pointing as its bone does. */
export function addPoint(project: Project, bone: Id, place: Point): Created {
  const [x, y] = pairsIn(restWorldOf(project, bone), [place])
  return addShape(project, bone, `${get(project.bones, bone).name} point`, { type: 'point', x, y })
}

/** Replaces `count` corners from `index` on with others, which are given in the world. */
export function spliceCorners(
  project: Project,
  id: Id,
  index: number,
  count: number,
  corners: readonly Point[],
): Project {
  const part = get(project.parts, id)
  if (part.type !== 'polygon') return project
  const space = concat(new Posed(project).slotWorld(part.slot), compose(part))
  const points = part.points.toSpliced(index * 2, count * 2, ...pairsIn(space, corners))
  if (points.length < 6) throw new InputError('A hit polygon needs three corners at least.')
  return patch(project, 'parts', id, { points })
}
