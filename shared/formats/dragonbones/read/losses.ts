/** Reports what a file has that no step of reading it uses. */
import { instancesIn, type Context, type Instance } from './context'
import type { DragonAnimation, EasedFrame } from './schema'
import { colourFrames, deforms } from './slot-tracks'
import { brightens } from './space'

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
  const curved = [...bone, ...slot, ...ffd, ...ik].filter((own) =>
    Object.values(own)
      .flat()
      .some((frame: Partial<EasedFrame>) => (frame.curve?.length ?? 0) > 8),
  )
  note('changed', 'These timelines have curves of several pieces, with a new key where two meet.', inIt(curved))
  if (fadeInTime > 0)
    note('left out', 'These animations lose their fade-in time. Set fade times in your game.', [animation])
  if (isOutermost && playTimes > 1)
    note('changed', 'These animations played a set number of times. Now they loop.', [animation])
  if (isOutermost && (scale || 1) !== 1)
    note('changed', 'The speed of these animations is now in their frame rate.', [animation])
}

export function noteLosses(context: Context, root: Instance, played: ReadonlySet<DragonAnimation>): void {
  const { data, builder } = context
  const note: Note = (kind, message, things) => things.forEach(({ name }) => builder.note(kind, message, name))
  const used = new Map(instancesIn(root).map((instance) => [instance.armature, instance]))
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
}
