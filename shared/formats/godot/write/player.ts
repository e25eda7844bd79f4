/** The AnimationPlayer and its library. */
import type { BakedAnimation } from '../../bake/baked'
import { rounded } from '../../bake/numbers'
import { distinctPaths } from './distinct-paths'
import { keyedIn, type SceneContents } from './keyed'
import { claimAll, NOT_IN_ANIMATIONS, originalName } from './names'
import type { Scene } from './scene'
import { eventTracks, type Track } from './tracks'
import { dictionary, FINE, float, nodePath, quoted, type Fields } from './values'

const RESET = 'RESET'
/** In seconds. */
const LEAST_LENGTH = 0.001

function trackFields(tracks: readonly Track[], spell: (path: string) => string): Fields {
  return Object.fromEntries(
    tracks.flatMap(({ type, path, interpolation, keys }, i) =>
      Object.entries({
        type: quoted(type),
        path: nodePath(spell(path)),
        interp: String(interpolation),
        loop_wrap: 'false',
        keys,
      }).map(([name, value]) => [`tracks/${i}/${name}`, value]),
    ),
  )
}

/** At its very end a loop shows its start. One that ends on another pose is made a microsecond or so longer. */
function lengthOf({ duration, loop }: BakedAnimation, tracks: readonly Track[]): number {
  const isOpen = loop && tracks.some((track) => track.isOpen)
  let steps = Math.round(duration * 1e6)
  while (isOpen && Math.min(steps / 1e6, Math.fround(steps / 1e6)) <= duration) steps++
  return Math.max(steps / 1e6, LEAST_LENGTH)
}

export function addPlayer(scene: Scene, contents: SceneContents): void {
  const { baked, skeleton, slots } = contents
  const { animations, bones, report } = baked
  const player = scene.root.add('AnimationPlayer', 'AnimationPlayer')
  const nodes = [
    slots.node,
    skeleton.node,
    player,
    ...slots.nodes.values(),
    ...bones.map(({ id }) => skeleton.joint(id).node),
  ]
  const spell = distinctPaths(nodes.map(({ path }) => path))
  const names = claimAll(
    animations.map(({ name }) => name),
    new Set([RESET]),
    NOT_IN_ANIMATIONS,
  )
  const rests = new Map<string, Track>()
  const entries = animations.map((animation, i): [string, string] => {
    const keyed = keyedIn(contents, animation)
    for (const { rest } of keyed) rests.set(rest.path, rest)
    const tracks = [...keyed.map(({ track }) => track), ...eventTracks(animation.events)]
    const fields = {
      resource_name: quoted(names[i]),
      length: float(lengthOf(animation, tracks)),
      loop_mode: animation.loop ? '1' : undefined,
      step: float(rounded(1 / animation.fps, FINE + 2)),
      ...trackFields(tracks, spell),
      ...originalName(animation.name, names[i], report),
    }
    return [names[i], scene.resource('Animation', String(i), fields)]
  })
  const reset = scene.resource('Animation', RESET, {
    length: float(LEAST_LENGTH),
    ...trackFields([...rests.values()], spell),
  })
  const library = scene.resource('AnimationLibrary', 'all', { _data: dictionary([[RESET, reset], ...entries]) })
  player.set({
    // What an animation does not key then takes its value from RESET, and not from whatever played before.
    deterministic: 'true',
    libraries: dictionary([['', library]]),
  })
}
