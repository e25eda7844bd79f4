/** Reports what the format or its runtimes cannot do, beyond what the baker knows of. */
import { find } from '../../../model/query'
import { TIME_EPSILON } from '../../../model/time'
import type { Project } from '../../../model/types'
import type { Baked } from '../../bake/baked'
import type { ExportInput } from '../../format'

const MESH_BLEND = 'Pixi’s DragonBones runtime blends sprites alone. It draws the meshes of these slots normally.'
const ONE_SKIN = 'DragonBones wears one skin at a time. To wear several at once, choose them for the export.'
const CRISP = 'The files cannot ask for crisp pixels. Set the textures’ filter to nearest in the game.'
const TIPS = 'The tips of these IK chains turn by keys, and not with their targets in the game.'
const EXTRAS = 'Where DragonBones solves these IK chains, they have no stretch, softness or angle limits.'
const BETWEEN = 'DragonBones has keys on whole frames alone. These animations match on those, but not between them.'

function noteChains({ constraints, bones }: Project, { constraints: native, report }: Baked): void {
  for (const ik of constraints) {
    if (ik.type !== 'ik' || !find(native, ik.id)) continue
    if (ik.tip !== null) report.note('baked', TIPS, ik.name)
    if (ik.stretch > 0 || ik.softness > 0 || ik.bones.some((id) => find(bones, id)?.limit))
      report.note('left out', EXTRAS, ik.name)
  }
}

export function noteLosses({ project, settings }: ExportInput, baked: Baked): void {
  const { report, parts, fps } = baked
  noteChains(project, baked)
  for (const { id, name, blend } of baked.slots) {
    if (blend !== 'normal' && parts.some(({ slot, type }) => slot === id && type === 'mesh'))
      report.note('approximate', MESH_BLEND, name)
  }
  if (baked.skins.length > 1 && settings.skins.length === 0) report.note('changed', ONE_SKIN)
  if (baked.filter === 'crisp') report.note('left out', CRISP)
  const exported = new Set(baked.animations.map(({ name }) => name))
  for (const { name, duration, tracks } of project.animations.filter((animation) => exported.has(animation.name))) {
    const times = [duration, ...tracks.flatMap(({ keys }) => keys.map(({ time }) => time))]
    if (times.some((time) => time <= duration && Math.abs(time - Math.round(time * fps) / fps) > TIME_EPSILON))
      report.note('approximate', BETWEEN, name)
  }
}
