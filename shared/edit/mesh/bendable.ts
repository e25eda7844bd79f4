/** From art under a chain of bones to a weighted mesh, in one step. */
import { InputError } from '../../errors'
import { distance, lerp } from '../../math/point'
import { imageIdOf } from '../../model/parts'
import { findMesh } from '../../model/parts/mesh'
import { get, groupBy, parentsFirst, partsOf } from '../../model/query'
import type { Bone, Id, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import { isBareRoot } from '../bones'
import { attachSlots } from '../slots'
import { bindBones } from './bind'
import { generateMesh, type Paint } from './generate'
import { getMesh, PosedMesh } from './space'

const SAMPLES = 10
/** A bone is over a mesh when this many of its samples are. */
const OVER = 4

/**
 * The connected bones that lie over a mesh: those round its slot's bone, or for loose art the longest run. A bone that
 * has or bends other art counts only if it carries on from its parent's tip, so that an arm does not pull the chest. For
 * the same reason, the bones above the slot's count only if it carries on from them.
 */
function bonesOver(project: Project, id: Id): Id[] {
  const rest = new Posed(project)
  const mesh = getMesh(project, id)
  const placed = new PosedMesh(rest, mesh)
  const home = get(project.bones, get(project.slots, mesh.slot).bone)
  const withArt = new Set(
    project.parts
      .filter((part) => imageIdOf(part) && part.slot !== mesh.slot)
      .flatMap((part) => [get(project.slots, part.slot), ...(part.type === 'mesh' ? part.bones : [])])
      .map(({ bone }) => bone),
  )
  const isOver = ({ id: bone, length }: Bone): boolean =>
    length > 0 &&
    Array.from({ length: SAMPLES }, (_, i) => lerp(rest.joint(bone), rest.tip(bone), (i + 0.5) / SAMPLES)).filter(
      (point) => placed.covers(point),
    ).length >= OVER
  const carriesOn = ({ id: bone, parent }: Bone): boolean =>
    parent !== null &&
    distance(rest.joint(bone), rest.tip(parent)) < 0.1 * distance(rest.joint(parent), rest.tip(parent))
  function runFor(mayStart: (bone: Id) => boolean): Id[] {
    const tops = new Map<Id | null, Id>()
    for (const bone of parentsFirst(project.bones)) {
      const top = bone === home && !carriesOn(home) ? undefined : tops.get(bone.parent)
      const mayJoin = top === undefined ? mayStart(bone.id) : !withArt.has(bone.id) || carriesOn(bone)
      if (bone === home ? !isBareRoot(home) : mayJoin && isOver(bone)) tops.set(bone.id, top ?? bone.id)
    }
    const runs = groupBy([...tops.keys()] as Id[], (bone) => tops.get(bone))
    return (
      runs.get(tops.get(home.id)) ??
      [...runs.values()].reduce((most, run) => (run.length > most.length ? run : most), [])
    )
  }
  const run = runFor((bone) => !withArt.has(bone))
  if (!isBareRoot(home)) return run
  // A loose sleeve lies over bones that have art already.
  const whole = runFor(() => true)
  return run.length === 0 || (whole.includes(run[0]) && carriesOn(get(project.bones, run[0]))) ? whole : run
}

/** Makes every image of a slot, in every skin, a mesh that bends with these bones, or with those that lie over it. */
export function makeBendable(start: Project, slot: Id, paint: Paint, chosen: readonly Id[] = []): Project {
  const { name, bone, part } = get(start.slots, slot)
  const ids = partsOf(start, slot)
    .filter(imageIdOf)
    .map(({ id }) => id)
  if (ids.length === 0) throw new InputError(`“${name}” has no image to bend.`)
  const meshed = ids.reduce(
    (project, id) => (findMesh(project, id) ? project : generateMesh(project, id, paint)),
    start,
  )
  const bones = chosen.length > 0 ? chosen : bonesOver(meshed, ids.find((id) => id === part) ?? ids[0])
  if (bones.length === 0) throw new InputError(`Draw a chain of bones along “${name}” first. It will bend with them.`)
  const attached = isBareRoot(get(start.bones, bone)) ? attachSlots(meshed, [slot], bones[0]) : meshed
  return ids.reduce((project, id) => bindBones(project, id, bones), attached)
}
