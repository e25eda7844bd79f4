/** Reports what a file has that no step of reading it uses, and where Sinew's rules give another pose. */
import { determinant } from '../../math/affine'
import { chainsOf, get, lineage, subtreesOf } from '../../model/query'
import type { Id } from '../../model/types'
import { Posed } from '../../pose/posed'
import { instancesIn, type Context, type Instance } from './context'
import type { DragonAnimation } from './schema'
import { colourFrames, deforms } from './slot-tracks'
import { brightens, isEven } from './space'

const OFFSETS =
  'A tint in Sinew only darkens and fades. These slots lose their colour offsets, and anything over 100 %.'
const SURFACES = 'Sinew has no surfaces. These are plain bones, placed as near as can be, and bend nothing.'
const STRAYS = 'These timelines and skin entries are for things that the rig does not have.'

type Note = (kind: 'left out' | 'approximate' | 'changed', message: string, things: readonly { name: string }[]) => void

function noteSetup({ armature, slots }: Instance, note: Note): void {
  const { bone, slot, path, skin } = armature
  note(
    'left out',
    SURFACES,
    bone.filter(({ type }) => type === 'surface'),
  )
  note(
    'left out',
    OFFSETS,
    slot.filter(({ color }) => brightens(color)),
  )
  note(
    'left out',
    'Sinew has no path constraints. Their bones stay where keys put them.',
    path.map(({ name, bones }) => ({ name: `${name}: ${bones.join(', ')}` })),
  )
  note(
    'left out',
    'Sinew keeps no user data.',
    [armature, ...bone, ...slot].filter(({ userData }) => userData),
  )
  note('left out', 'These bones and slots lose the alpha and z index that version 5.6 adds.', [
    ...bone.filter(({ alpha }) => alpha !== 1),
    ...slot.filter(({ alpha, zIndex }) => alpha !== 1 || zIndex !== 0),
  ])
  note(
    'left out',
    STRAYS,
    skin.flatMap((own) => own.slot.filter(({ name, display }) => !slots.has(name) && display.length > 0)),
  )
}

function noteAnimation(
  { host, bones, slots, chains, deformables }: Instance,
  animation: DragonAnimation,
  note: Note,
): void {
  const { bone, slot, ffd, ik, playTimes, scale, fadeInTime } = animation
  const inIt = (things: readonly { name: string }[]): { name: string }[] =>
    things.map(({ name }) => ({ name: `${animation.name}: ${name}` }))
  const isOutermost = host.bone === null
  note('left out', SURFACES, animation.surface)
  note(
    'left out',
    OFFSETS,
    slot.filter(({ name }) => colourFrames(animation, name).some(({ color }) => brightens(color))),
  )
  note(
    'left out',
    'These timelines drive other animations, or are of the kinds that version 5.6 adds.',
    inIt([...animation.animation, ...animation.timeline]),
  )
  note(
    'left out',
    'These timelines lose their own speed or offset, and play in step with the rest.',
    inIt([
      ...bone.filter((own) => (own.scale || 1) !== 1 || (own.offset !== 0 && !isOutermost)),
      ...[...slot, ...ffd, ...ik].filter((own) => (own.scale || 1) !== 1 || own.offset !== 0),
    ]),
  )
  note(
    'left out',
    STRAYS,
    inIt([
      ...bone.filter(({ name }) => !bones.has(name)),
      ...slot.filter(({ name }) => !slots.has(name)),
      ...ik.filter(({ name }) => !chains.has(name)),
      ...ffd.filter((own) => own.frame.length > 0 && !deformables.some(({ keyedAs }) => deforms(own, keyedAs))),
    ]),
  )
  if (fadeInTime > 0)
    note('left out', 'These animations lose their fade-in time. In Sinew the game gives that.', [animation])
  if (isOutermost && playTimes > 1)
    note('changed', 'These animations played a set number of times. Now they loop.', [animation])
  if (isOutermost && (scale || 1) !== 1)
    note('changed', 'The speed of these animations is now in their frame rate.', [animation])
}

/** Rest poses are matched, but not all that happens under a bone which is squashed or mirrored. */
function noteInheritance({ builder }: Context, instances: readonly Instance[]): void {
  const { project } = builder
  const rest = new Posed(project, null, { unconstrained: true })
  const ids = project.bones.map(({ id }) => id)
  const [squashing, flipping] = [new Set(ids.filter((id) => !isEven(rest.world(id)))), new Set<Id>()]
  for (const { tracks } of project.animations) {
    const valuesOf = new Map(
      tracks.map(({ target, property, keys }) => [`${property} ${target}`, keys.map(({ value }) => value)]),
    )
    for (const id of ids) {
      const [x, y, shear] = ['scaleX', 'scaleY', 'shearY'].map(
        (property) => valuesOf.get(`${property} ${id}`)?.map(Number) ?? [],
      )
      if ([...x, ...y].some((value) => value < 0)) flipping.add(id)
      const differ = (value: number, other = 1): boolean => Math.abs(Math.abs(value) - Math.abs(other)) > 0.02
      if (
        shear.some((value) => Math.abs(value) > 1) ||
        x.some((value, i) => differ(value, y[i])) ||
        y.some((value, i) => differ(value, x[i]))
      )
        squashing.add(id)
    }
  }
  const flipped = subtreesOf(project.bones, flipping)
  function isSquashed(id: Id | null): boolean {
    const above = id === null ? [] : lineage(project, id)
    const last = above.findIndex(({ inheritScale }) => inheritScale === 'none')
    return above.slice(0, last < 0 ? undefined : last + 1).some((bone) => squashing.has(bone.id))
  }
  for (const { host, boneList } of instances) {
    for (const { id, source } of boneList) {
      const { name, parent, inheritRotation, inheritScale } = get(project.bones, id)
      if (parent === null) continue
      const keepsAngle =
        !inheritRotation && inheritScale === 'full' && (isSquashed(parent) || determinant(rest.world(parent)) < 0)
      const shedsMirror =
        flipped.has(parent) && (!inheritRotation || (inheritScale === 'none' && !source.inheritReflection))
      if (keepsAngle || shedsMirror)
        builder.note(
          'approximate',
          'These bones do not inherit everything, and move differently under a squashed or mirrored parent.',
          name,
        )
      if (host.bone !== null && (!inheritRotation || inheritScale === 'none'))
        builder.note(
          'approximate',
          'These bones of nested armatures now also ignore the turn or size of the slot that held them.',
          name,
        )
    }
  }
  for (const { name, bones } of chainsOf(project)) {
    if (
      bones.map((id) => get(project.bones, id)).some((bone) => bone.inheritScale === 'full' && isSquashed(bone.parent))
    )
      builder.note(
        'approximate',
        'Under a squashed bone, IK in Sinew squashes its chain, so these bend a little differently.',
        name,
      )
  }
}

export function noteLosses(context: Context, root: Instance, played: ReadonlySet<DragonAnimation>): void {
  const { data, builder } = context
  const note: Note = (kind, message, things) => things.forEach(({ name }) => builder.note(kind, message, name))
  const instances = instancesIn(root)
  const used = new Map(instances.map((instance) => [instance.armature, instance]))
  note(
    'left out',
    'A project holds one rig. Import the file again to choose one of these armatures.',
    data.armature.filter((armature) => !used.has(armature)),
  )
  if (data.userData) note('left out', 'Sinew keeps no user data.', [data])
  for (const [armature, instance] of used) {
    noteSetup(instance, note)
    for (const animation of armature.animation) {
      const own = [{ name: `${armature.name}: ${animation.name}` }]
      if (!played.has(animation))
        note('left out', 'Nothing in the rig plays these animations of nested armatures.', own)
      else noteAnimation(instance, animation, note)
      if (played.has(animation) && instance !== root && animation.duration > 1)
        note(
          'approximate',
          'These animations of nested armatures are now keys in the rig’s own, and start afresh with each of those.',
          own,
        )
    }
  }
  noteInheritance(context, instances)
}
