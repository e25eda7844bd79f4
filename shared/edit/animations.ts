import { clamp } from '../math/scalar'
import { ANIMATION_DEFAULTS } from '../model/defaults'
import { LIMITS } from '../model/limits'
import { get } from '../model/query'
import type { Id, Project } from '../model/types'
import { append, newIdentity, patch, type Created } from './records'

export function addAnimation(project: Project, name = 'animation'): Created {
  const fps = project.animations.at(-1)?.fps ?? ANIMATION_DEFAULTS.fps
  const animation = { ...newIdentity(project, 'animations', name), ...ANIMATION_DEFAULTS, duration: 1, fps }
  return { project: append(project, 'animations', animation), id: animation.id }
}

export function duplicateAnimation(project: Project, id: Id): Created {
  const original = get(project.animations, id)
  const copy = { ...original, ...newIdentity(project, 'animations', original.name) }
  return { project: append(project, 'animations', copy), id: copy.id }
}

/** Keys past the new end are kept. */
export function setLength(project: Project, id: Id, frames: number): Project {
  const { fps } = get(project.animations, id)
  return patch(project, 'animations', id, { duration: clamp(Math.round(frames), 1, LIMITS.duration * fps) / fps })
}

/** Keys keep their times, so the motion keeps its speed. */
export function setFrameRate(project: Project, id: Id, fps: number): Project {
  return patch(project, 'animations', id, { fps: clamp(fps, 1, LIMITS.fps) })
}
