/** The runtime looks names up in plain objects, where those such as `constructor` are taken from the start. */
import type { Baked } from '../../bake/baked'

const RENAMED = 'DragonBones keeps some names for itself, so these have others.'

/** Listed, so that the same project gives the same bytes wherever it is exported. */
const RESERVED = [
  ...['constructor', 'hasOwnProperty', 'isPrototypeOf', 'propertyIsEnumerable', 'toLocaleString', 'toString'],
  ...['valueOf', '__proto__', '__defineGetter__', '__defineSetter__', '__lookupGetter__', '__lookupSetter__'],
]

/** The skin of the parts that are in no skin. */
export const PLAIN_SKIN = 'default'

/** The name itself, or with the first number that sets it apart. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted
  for (let n = 2; RESERVED.includes(name) || isTaken(name); n++) name = `${wanted} ${n}`
  return name
}

export function withFreeNames(baked: Baked): Baked {
  const { report, atlas } = baked

  function renamed<Thing extends { readonly name: string }>(things: readonly Thing[], ...kept: string[]): Thing[] {
    const taken = new Set([...kept, ...things.map(({ name }) => name)])
    return things.map((thing) => {
      if (![...RESERVED, ...kept].includes(thing.name)) return thing
      const name = freeName(thing.name, (other) => taken.has(other))
      report.note('changed', RENAMED, `${thing.name} is ${name}`)
      return { ...thing, name }
    })
  }

  const regions = renamed([...atlas.regions.values()])
  const successors = new Map([...atlas.regions.values()].map((region, i) => [region, regions[i]]))
  return {
    ...baked,
    bones: renamed(baked.bones),
    slots: renamed(baked.slots),
    skins: renamed(baked.skins, PLAIN_SKIN),
    constraints: renamed(baked.constraints),
    animations: renamed(baked.animations),
    parts: baked.parts.map((part) =>
      'region' in part ? { ...part, region: successors.get(part.region) ?? part.region } : part,
    ),
    atlas: { ...atlas, regions: new Map([...atlas.regions.keys()].map((id, i) => [id, regions[i]])) },
  }
}

/** Of the armature, and of the data and the atlases, which the runtime pairs by it. */
export const armatureNameOf = ({ stem }: Baked): string => freeName(stem, () => false)
