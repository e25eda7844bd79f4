/** Every animation keys all that any keys, so that nothing is left over from the one before. */
import { groupBy } from '../../../model/query'
import type { BakedAnimation, BakedKey } from '../../bake/baked'
import { earlyTime } from '../../bake/numbers'
import type { Batch } from './batches'
import type { Glb } from './glb'
import { held, joined, lineOf, type Line } from './lines'
import { PATHS, type Tree } from './tree'

const PROPERTIES = { translation: ['x', 'y'], rotation: ['rotation'], scale: ['scaleX', 'scaleY'] } as const
const TYPES = { translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' } as const
type Path = keyof typeof PROPERTIES

interface Channel {
  readonly node: number
  readonly path: Path | 'weights'
  /** For each animation. */
  readonly lines: readonly Line[]
}

function nodeChannels({ nodes }: Tree, animations: readonly BakedAnimation[]): Channel[] {
  const tracks = animations.map((animation) => groupBy(animation.tracks, ({ target }) => target))
  function channelOf(node: number, path: Path, keyed: readonly (readonly BakedKey[] | undefined)[]): Channel {
    const rest = held(PROPERTIES[path].map((property) => nodes[node].rest[property]))
    const lines = animations.map(({ duration }, i) =>
      lineOf(
        (keyed[i] ?? rest).map((key) => ({ ...key, values: PATHS[path](key.values) })),
        duration,
      ),
    )
    return { node, path, lines }
  }

  const channels = nodes.flatMap(({ bone, visibility }, node): Channel[] => {
    if (visibility) {
      const { atRest, changes } = visibility
      const keyed = changes.map((own) =>
        own.map(({ time, value }): BakedKey => ({ time, values: value ? [1, 1] : [0, 0], curve: 'stepped' })),
      )
      return changes.flat().some(({ value }) => value !== atRest) ? [channelOf(node, 'scale', keyed)] : []
    }
    return (bone === undefined ? [] : (Object.keys(PROPERTIES) as Path[])).flatMap((path) => {
      const keyed = tracks.map(
        (own) => own.get(bone as string)?.find(({ properties }) => properties[0] === PROPERTIES[path][0])?.keys,
      )
      return keyed.some(Boolean) ? channelOf(node, path, keyed) : []
    })
  })
  // An animation must have a channel.
  return channels.length > 0 ? channels : [channelOf(0, 'translation', [])]
}

/** The nodes of the batches come after those of the tree. */
export function animationsOf(
  glb: Glb,
  animations: readonly BakedAnimation[],
  { tree, batches }: { tree: Tree; batches: readonly Batch[] },
): object[] {
  const morphed = batches.flatMap(({ morphs }, batch): Channel[] => {
    if (morphs.size === 0) return []
    const lines = animations.map(({ duration }, i) =>
      joined(
        [...morphs].map(({ weights }) => weights[i]),
        duration,
      ),
    )
    return [{ node: tree.nodes.length + batch, path: 'weights', lines }]
  })
  const channels = [...nodeChannels(tree, animations), ...morphed]
  return animations.map(({ name, fps, loop, events }, i) => ({
    name,
    channels: channels.map(({ node, path }, sampler) => ({ sampler, target: { node, path } })),
    samplers: channels.map(({ path, lines }) => {
      const { keys, interpolation } = lines[i]
      const [times, values] = [keys.map(({ time }) => time), keys.flatMap((key) => key.values)]
      return { input: glb.floats(times, 'SCALAR'), output: glb.floats(values, TYPES[path]), interpolation }
    }),
    extras: { loop, fps, events: events.map((event) => ({ ...event, time: earlyTime(event.time) })) },
  }))
}
