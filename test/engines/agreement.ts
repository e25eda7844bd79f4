/** Holds what an engine plays against what `sinew pose` gives. */
import { pointsOf } from '../../shared/math/polygon'
import { posedAt } from '../support/rig-files'

export const HALF_A_PIXEL = 0.5

/** Every frame of every animation, with its end. The first animation comes again, so that each follows another. */
export function momentsOf({ animations }) {
  return [...animations, ...animations.slice(0, 1)].flatMap(({ name, duration, fps }) =>
    Array.from({ length: Math.floor(duration * fps + 1e-3) + 1 }, (_, frame) => ({
      animation: name,
      time: Math.min(frame / fps, duration),
    })),
  )
}

/** How far each of the points is from the nearest of the others, at most. */
function farthest(points, others) {
  const nearest = ({ x, y }) =>
    others.reduce((least, other) => Math.min(least, (x - other.x) ** 2 + (y - other.y) ** 2), Infinity)
  return Math.sqrt(points.reduce((most, point) => Math.max(most, nearest(point)), 0))
}

/**
 * `played` is `{ animation, time, bones, parts }`, y up: matrices by bone name, and for each drawn part that shows, back
 * to front, `{ slot, vertices, tint }` with the slot's name. Whatever the runtime cannot tell is left out.
 *
 * Bones are measured at their joints, and at their tips or 100 px along each axis. A mesh's vertices may come in any
 * order. Trimming moves a sprite's corners, so pictures check those. Another order, other parts or another tint count as
 * an infinite gap. With `hidesPoints`, a part that has shrunk to a point may be missing.
 */
function gapOf({ project, skins }, { animation, time, bones, parts: played, hidesPoints }) {
  const posed = posedAt(project, animation, time, skins)
  const gaps = project.bones.map(({ id, name, length }) => {
    const [a, b, c, d, x, y] = posed.world(id).map((value, i) => value - bones[name]?.[i])
    const reach = Math.max(length, 100)
    return {
      what: name,
      gap: Math.max(Math.hypot(x, y), Math.hypot(x + a * reach, y + b * reach), Math.hypot(x + c * 100, y + d * 100)),
    }
  })
  const all = played ? posed.shownParts().map((part) => ({ ...part, name: project.slots[part.part.slot].name })) : []
  const isPoint = ({ vertices }) => vertices.every((value, i) => Math.abs(value - vertices[i % 2]) < 0.1)
  const points = new Set(hidesPoints ? all.filter(isPoint).map(({ name }) => name) : [])
  const [shown, parts] = [all.filter(({ name }) => !points.has(name)), played?.filter(({ slot }) => !points.has(slot))]
  if (parts && JSON.stringify(shown.map(({ name }) => name)) !== JSON.stringify(parts.map(({ slot }) => slot))) {
    gaps.push({ what: `the parts ${parts.map(({ slot }) => slot)}`, gap: Infinity })
  } else {
    shown.forEach(({ name, part, vertices, tint }, i) => {
      if (parts[i].tint?.some((value, k) => !(Math.abs(value - tint[k]) < 2.5 / 255)))
        gaps.push({ what: `the tint of ${name}`, gap: Infinity })
      if (!part.mesh || !parts[i].vertices) return
      const [ours, theirs] = [vertices, parts[i].vertices].map(pointsOf)
      gaps.push({ what: `the mesh of ${name}`, gap: Math.max(farthest(ours, theirs), farthest(theirs, ours)) })
    })
  }
  return gaps.map(({ what, gap }) => ({ what, animation, time, gap: Number.isNaN(gap) ? Infinity : gap })).reduce(worse)
}

const worse = (a, b) => (b.gap > a.gap ? b : a)

/** The largest gap among played poses, with where it is. */
export const worstOf = (subject, poses) => poses.map((played) => gapOf(subject, played)).reduce(worse)
