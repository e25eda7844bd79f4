/**
 * The runtime unpacks a file into flat tables, and keeps places in them and counts in 16 bits. Past that it plays
 * nonsense without a word, so this lays the tables out as it does and refuses what would not fit.
 */
import { InputError } from '../../../errors'
import type { Baked, BakedMesh } from '../../bake/baked'
import type { DragonAnimation } from './animations'
import { meshesIn, type DisplayLists } from './display-lists'
import type { Frame } from './frames'

const LAST_PLACE = 2 ** 16 - 1
const MOST_COUNT = 2 ** 15 - 1
/** Whole numbers in a colour. */
const COLOUR = 8

const sum = (numbers: readonly number[]): number => numbers.reduce((total, value) => total + value, 0)
const influencesOf = ({ weights }: BakedMesh): number => sum(weights.map((pairs) => pairs.length / 2))

/** A weighted vertex has an offset for each of its bones. */
const offsetsIn = (mesh: BakedMesh): number => (mesh.bones.length > 0 ? influencesOf(mesh) * 2 : mesh.positions.length)

function refuse(what: string, remedy: string): never {
  throw new InputError(`${what} than DragonBones can hold; ${remedy}`)
}

/** Gives how many whole numbers the meshes take. */
function checkMeshes(displayLists: DisplayLists): number {
  let [floats, ints] = [0, 0]
  for (const { mesh } of meshesIn(displayLists)) {
    const { name, positions, triangles, bones } = mesh
    if (triangles.length / 3 > MOST_COUNT) refuse(`the mesh "${name}" has more triangles`, 'make it coarser')
    const lastPlace = floats + (bones.length > 0 ? positions.length * 2 : 0)
    if (Math.max(lastPlace, ints) > LAST_PLACE)
      refuse('the meshes have more vertices and weights', 'make them coarser, or export fewer skins at once')
    floats += positions.length * 2 + influencesOf(mesh) * 3
    ints += 4 + triangles.length + (bones.length > 0 ? 2 + bones.length + positions.length / 2 + influencesOf(mesh) : 0)
  }
  return ints
}

/** A curve is a table with an entry for each frame. */
const tweenSize = ({ curve, duration }: Frame): number => (curve ? duration + 4 : 2)

function checkAnimation(animation: DragonAnimation, slots: number, events: number, displayLists: DisplayLists): void {
  const { name, frame = [], zOrder, bone = [], slot = [], ffd = [], ik = [] } = animation
  const moves = bone.flatMap((own) => [own.translateFrame, own.rotateFrame, own.scaleFrame].flatMap((one) => one ?? []))
  const others = [
    ...slot.flatMap(({ displayFrame = [], colorFrame = [] }) => [...displayFrame, ...colorFrame]),
    ...[...ffd, ...ik].flatMap((own) => own.frame),
  ]
  const size = sum([...moves, ...others, ...frame].map(tweenSize)) + events + (zOrder?.frame.length ?? 0) * (slots + 2)
  if (size > LAST_PLACE) refuse(`"${name}" has more keys`, 'split it, or lower the frame rate of the export')
  const meshes = meshesIn(displayLists)
  let floats = moves.length * 2
  for (const timeline of ffd) {
    const { mesh } = meshes.find((one) => one.skin === timeline.skin && one.name === timeline.name) ?? meshes[0]
    if (floats > LAST_PLACE || offsetsIn(mesh) > MOST_COUNT)
      refuse(`"${name}" deforms more vertices`, 'split it, or make its meshes coarser')
    floats += timeline.frame.length * offsetsIn(mesh)
  }
}

export function checkLimits(baked: Baked, displayLists: DisplayLists, animations: readonly DragonAnimation[]): void {
  const meshInts = checkMeshes(displayLists)
  const events = baked.animations.map((animation) => animation.events.length)
  animations.forEach((animation, i) => checkAnimation(animation, baked.slots.length, events[i], displayLists))
  const tints = sum(animations.flatMap(({ slot = [] }) => slot.map(({ colorFrame = [] }) => colorFrame.length)))
  // In Cocos the colours of all animations follow the meshes in one table.
  if (tints > 0 && meshInts + (tints - 1) * COLOUR > LAST_PLACE)
    refuse('the meshes and the tint keys come to more', 'export fewer animations at once')
  if (sum(events) > MOST_COUNT) refuse('the animations have more events', 'export fewer at once')
}
