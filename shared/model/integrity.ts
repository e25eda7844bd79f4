import { constraintFault, constraintLinks } from './constraints'
import { LIMITS } from './limits'
import { partKindOf, partLinks } from './parts'
import { find, parentsFirst } from './query'
import type { Link } from './references'
import { trackFault, trackKindOf } from './tracks'
import type { Animation, Id, Key, Named, Project, Track } from './types'

type Faults = Generator<string>

function* repeats<T>(items: readonly T[], keyOf: (item: T) => string): Generator<T> {
  const seen = new Set<string>()
  for (const item of items) {
    if (seen.has(keyOf(item))) yield item
    seen.add(keyOf(item))
  }
}

function* identityFaults(project: Project): Faults {
  const { images, bones, slots, parts, skins, constraints, animations } = project
  const kinds: Record<string, readonly Named[]> = { bones, slots, skins, constraints, animations }
  for (const { id } of repeats([...images, ...parts, ...Object.values(kinds).flat()], (thing) => thing.id)) {
    yield `the id "${id}" is used twice`
  }
  for (const [kind, things] of Object.entries(kinds)) {
    for (const { name } of repeats(things, (thing) => thing.name)) yield `two ${kind} are named "${name}"`
  }
  const targets = project.export?.targets ?? []
  for (const { id } of repeats(targets, (target) => target.id)) yield `two export targets have the id "${id}"`
  for (const { name } of repeats(targets, (target) => target.name)) yield `two export targets are named "${name}"`
  for (const { name } of repeats(parts, (part) => JSON.stringify([part.slot, part.skin, part.name]))) {
    yield `two parts of one slot and skin are named "${name}"`
  }
}

function* dangling(owner: string, field: string, id: Id | null, list: readonly { readonly id: Id }[]): Faults {
  if (id !== null && !find(list, id)) yield `${owner}: its ${field} "${id}" does not exist`
}

function* linkFaults(project: Project, owner: string, links: readonly Link[]): Faults {
  for (const { noun, id, to } of links) yield* dangling(owner, noun, id, project[to])
}

function* referenceFaults(project: Project): Faults {
  const { bones, slots, parts, constraints } = project
  for (const bone of bones) yield* dangling(`bone "${bone.name}"`, 'parent', bone.parent, bones)
  for (const slot of slots) {
    yield* dangling(`slot "${slot.name}"`, 'bone', slot.bone, bones)
    if (slot.part !== null && find(parts, slot.part)?.slot !== slot.id) {
      yield `slot "${slot.name}": "${slot.part}" is not one of its parts`
    }
  }
  for (const part of parts) {
    yield* linkFaults(project, `part "${part.name}"`, partLinks(part))
    const kind = partKindOf(part)
    const fault = kind.fault(part)
    if (fault) yield `${kind.noun} "${part.name}": ${fault}`
  }
  for (const constraint of constraints)
    yield* linkFaults(project, `constraint "${constraint.name}"`, constraintLinks(constraint))
}

function* cycleFaults({ bones }: Project): Faults {
  const rooted = new Set(parentsFirst(bones))
  let bone = bones.find((candidate) => !rooted.has(candidate))
  const seen = new Set<Id>()
  for (; bone && !seen.has(bone.id); bone = find(bones, bone.parent)) seen.add(bone.id)
  if (bone) yield `bone "${bone.name}" is its own ancestor`
}

function* depthFaults({ bones }: Project): Faults {
  const depths = new Map<Id | null, number>()
  for (const { id, name, parent } of parentsFirst(bones)) {
    const depth = (depths.get(parent) ?? 0) + 1
    depths.set(id, depth)
    if (depth === LIMITS.boneDepth + 1)
      yield `bone "${name}" is nested too deeply: the limit is ${LIMITS.boneDepth} bones`
  }
}

function* trackFaults(project: Project, track: Track, animation: string): Faults {
  const list = trackKindOf(track).ownerList(track.property)
  const name = (list && find<Named>(project[list], track.target)?.name) ?? track.target
  const place = `animation "${animation}", ${track.property} of "${name}"`
  const keys: readonly Key[] = track.keys
  const early = keys.find((key, i) => i > 0 && key.time <= keys[i - 1].time)
  if (early) yield `${place}: the key at ${early.time} s is out of order`
  const fault = trackFault(project, track)
  if (fault) yield `${place}: ${fault}`
}

function* animationFaults(project: Project, { name, tracks, delays }: Animation): Faults {
  for (const { property, target } of repeats(tracks, (track) => `${track.property} ${track.target}`)) {
    yield `animation "${name}": two tracks key ${property} of "${target}"`
  }
  for (const track of tracks) yield* trackFaults(project, track, name)
  for (const { bone } of delays) yield* dangling(`animation "${name}"`, 'delayed bone', bone, project.bones)
  for (const { bone } of repeats(delays, (delay) => delay.bone)) yield `animation "${name}": "${bone}" has two delays`
}

function* useFaults(project: Project): Faults {
  for (const constraint of project.constraints) {
    const fault = constraintFault(project, constraint)
    if (fault) yield `constraint "${constraint.name}": ${fault}`
  }
  for (const animation of project.animations) yield* animationFaults(project, animation)
}

/** What the schema cannot say: ids, names, references and order. Each check relies on those before it. */
export function integrityFaults(project: Project): string[] {
  for (const check of [identityFaults, referenceFaults, cycleFaults, depthFaults, useFaults]) {
    const faults = [...check(project)]
    if (faults.length > 0) return faults
  }
  return []
}
