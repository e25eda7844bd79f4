import { headingOf } from '../../../shared/math/affine'
import type { Project } from '../../../shared/model/types'
import { Posed } from '../../../shared/pose/posed'
import { documentOf } from '../../support/documents'

/** A row of sprung bones, `link0` onwards, along +x from the bone `body`. */
export function tailOf({ count = 1, link = {}, body = {}, spring = {}, animations = [] }): Project {
  const ids = Array.from({ length: count }, (_, i) => `link${i}`)
  return documentOf({
    bones: [
      { id: 'body', ...body },
      ...ids.map((id, i) => ({ id, parent: ids[i - 1] ?? 'body', x: i > 0 ? 60 : 0, length: 60, ...link })),
      { id: 'arm', parent: 'body' },
    ],
    constraints: [{ id: 'spring', type: 'spring', bones: ids, stiffness: 100, damping: 8, ...spring }],
    animations,
  })
}

export const BOUNCING = { swing: 0, bounce: 1 }

/** A track of straight segments, from pairs of a time and a value. */
export function path(target, property, ...keys) {
  return { target, property, keys: keys.map(([time, value]) => ({ time, value })) }
}

/** The animation `move`, in which the body rises and falls as a sine of 1 s. */
export function bobbing(height, rest = {}) {
  const keys = Array.from({ length: 121 }, (_, i) => [i / 120, height * Math.sin((i / 60) * Math.PI)])
  return { id: 'move', tracks: [path('body', 'y', ...keys)], ...rest }
}

export const posedAt = (project, time, options = {}) => new Posed(project, { animation: 'move', time }, options)
export const headingAt = (project, time, bone = 'link0') => headingOf(posedAt(project, time).world(bone))
export const timesUpTo = (end, step) => Array.from({ length: Math.round(end / step) + 1 }, (_, i) => i * step)

/** How far a mass is from its place, `time` after that set off at `speed`: the solution of x″ + c·x′ + k·x = −c·speed. */
export function lagAfterStart({ stiffness: k, damping: c }, speed, time) {
  const [drag, half] = [(c * speed) / k, c / 2]
  const rate = Math.sqrt(Math.abs(half * half - k))
  const [even, odd] =
    half * half < k
      ? [Math.cos(rate * time), Math.sin(rate * time) / rate]
      : [Math.cosh(rate * time), rate === 0 ? time : Math.sinh(rate * time) / rate]
  return Math.exp(-half * time) * (drag * even + (half * drag - speed) * odd) - drag
}
