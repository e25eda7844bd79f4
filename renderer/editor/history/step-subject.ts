import { keysWhere, spanOf } from '../../../shared/edit/keys/key-set'
import { find, findThing } from '../../../shared/model/query'
import { frameOfTime } from '../../../shared/model/time'
import { thingOf } from '../../../shared/model/tracks'
import type { Named, Project } from '../../../shared/model/types'

const KINDS = ['constraints', 'skins', 'bones', 'slots', 'parts'] as const

function keyedIn(before: Project, after: Project): string | undefined {
  const now = after.animations.find((animation) => animation !== find(before.animations, animation.id))
  const old = new Set(find(before.animations, now?.id)?.tracks)
  const owners = new Set(now?.tracks.filter((track) => !old.has(track)).map((track) => thingOf(after, track)))
  const [owner] = owners
  return (owners.size === 1 && old.size > 0 && owner ? findThing(after, owner) : now)?.name
}

/** The name of what a step was about: what it made or deleted, or else the first thing that it changed. */
export function subjectOfStep(before: Project, after: Project): string | undefined {
  const first = (
    test: (thing: Named, kind: (typeof KINDS)[number]) => boolean,
    project: Project,
    kinds = KINDS.slice(),
  ): string | undefined =>
    kinds.map((kind) => (project[kind] as readonly Named[]).find((thing) => test(thing, kind))).find(Boolean)?.name
  return (
    first(({ id }, kind) => !find<Named>(after[kind], id), before, [
      'skins',
      'bones',
      'slots',
      'constraints',
      'parts',
    ]) ??
    first(({ id }, kind) => !find<Named>(before[kind], id), after) ??
    first((thing, kind) => thing !== find<Named>(before[kind], thing.id), after) ??
    before.animations.find(({ id }) => !find(after.animations, id))?.name ??
    keyedIn(before, after)
  )
}

/** What a step did besides what was asked for, if the artist should know. */
export function sideEffectOf(before: Project, after: Project): string | undefined {
  const [dropped, held] = [before.unkeyed, after.unkeyed]
  const home = find(before.animations, dropped?.animation)
  if (dropped && held && home && (held.animation !== dropped.animation || held.time !== dropped.time)) {
    return `The unkeyed pose on frame ${frameOfTime(dropped.time, home.fps)} of “${home.name}” was dropped.`
  }
  const grown = after.animations.find(({ id, duration, tracks }) => {
    const old = find(before.animations, id)
    return (
      old &&
      duration > old.duration &&
      tracks !== old.tracks &&
      spanOf(keysWhere(tracks))[1] > spanOf(keysWhere(old.tracks))[1]
    )
  })
  return grown && `“${grown.name}” is now ${frameOfTime(grown.duration, grown.fps)} frames long.`
}
