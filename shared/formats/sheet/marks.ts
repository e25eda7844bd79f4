/** What a game needs of a frame besides its picture: its events, points and hit polygons. */
import { apply } from '../../math/affine'
import { direction, subtract } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { TIME_EPSILON } from '../../model/time'
import type { Project } from '../../model/types'
import { Posed, rigOf } from '../../pose/posed'
import type { RigEvent } from '../../pose/rig'
import { rounded } from '../bake/numbers'
import type { Frame, FramePlan, Sequence } from '../frames'

export interface FrameEvent extends RigEvent {
  /** Counted within its animation. */
  readonly frame: number
}

/** An event falls on the first frame that is not before it. After a loop's last frame, that is its first. */
export function eventsOf(project: Project, { name, fps, loop, frames }: Sequence): FrameEvent[] {
  const events = frames[0].moment ? (rigOf(project).animations.get(name)?.events ?? []) : []
  return events.map(({ name: event, value, time }) => {
    const next = Math.max(Math.ceil((time - TIME_EPSILON) * fps), 0)
    return { name: event, value, time, frame: next < frames.length ? next : loop ? 0 : frames.length - 1 }
  })
}

/** A field that is left out of the JSON while its list is empty. */
export const listed = <Item>(items: readonly Item[]): readonly Item[] | undefined =>
  items.length > 0 ? items : undefined

/** In pixels of the untrimmed frame, from its top left corner. Angles are clockwise degrees. */
export function shapesOf(project: Project, { skins, canvas }: FramePlan, { moment }: Frame): object {
  if (!project.parts.some(({ type }) => type === 'point' || type === 'polygon')) return {}
  const shapes = new Posed(project, moment, { skins }).shapes().map(({ part, vertices }) => ({
    type: part.type,
    names: { name: part.name, slot: project.slots[part.slot].name },
    corners: pointsOf(vertices).map((point) => apply(canvas.view, point)),
  }))
  const points = shapes
    .filter(({ type }) => type === 'point')
    .map(({ names, corners: [place, ahead] }) => ({
      ...names,
      x: rounded(place.x, 2),
      y: rounded(place.y, 2),
      rotation: rounded(direction(subtract(ahead, place)), 2),
    }))
  const polygons = shapes
    .filter(({ type }) => type === 'polygon')
    .map(({ names, corners }) => ({ ...names, points: corners.flatMap(({ x, y }) => [rounded(x, 2), rounded(y, 2)]) }))
  return { points: listed(points), polygons: listed(polygons) }
}
