/** Pasting slots, with their parts and images. */
import { keyOf } from '../../art/catalog'
import { concat, type Matrix } from '../../math/affine'
import { isArt } from '../../model/parts'
import { find, get, partsOf } from '../../model/query'
import type { Id, Image, Project, Slot } from '../../model/types'
import { Posed } from '../../pose/posed'
import { bindingFor, handOver, hasMoved, heldBy } from '../mesh/binds'
import { rebaseMeshes } from '../mesh/borrow'
import { getMesh, pixelsToPoints } from '../mesh/space'
import { append, newId, patchEach, reorder } from '../records'
import { ensureSkin } from '../skins'
import { placeSlots } from '../slots'
import type { Paste } from './job'
import { addKeys } from './keys'

const knownImage = ({ images }: Project, image: Image): Image | undefined =>
  images.find((other) => keyOf(other) === keyOf(image)) ?? find(images, image.id)

/** A project may have the same picture at another offset or scale, after its own changes of canvas. */
export function withImagesOf(project: Project, source: Project): Project {
  return source.images.reduce((changed, image) => {
    const known = knownImage(project, image)
    const isElsewhere = known?.hash === image.hash && hasMoved(pixelsToPoints(known), pixelsToPoints(image))
    return isElsewhere ? rebaseMeshes(changed, image, known) : changed
  }, source)
}

function imageFor(job: Paste, original: Id): Id {
  const image = get(job.limbs.source.images, original)
  const known = knownImage(job.project, image)
  if (known) return known.id
  const id = newId(job.project, 'images', keyOf(image))
  job.project = append(job.project, 'images', { ...image, id })
  return id
}

function addParts(job: Paste, original: Id, slot: Id): void {
  const { source } = job.limbs
  for (const part of partsOf(source, original)) {
    const known = find(job.project.skins, part.skin) ?? find(source.skins, part.skin)
    const skin = ensureSkin(job.project, known?.name ?? null)
    job.project = skin.project
    const content = isArt(part) ? { ...part, image: imageFor(job, part.image) } : part
    const id = newId(job.project, 'parts', `${slot} ${part.name}`)
    job.project = append(job.project, 'parts', { ...content, id, slot, skin: skin.id })
    job.copies.set(part.id, id)
  }
}

/** A copied mesh bends with the copies of its bones, with those that stay behind, or failing both with its slot's. */
function bindMeshes(job: Paste, slot: Id, home: Id, change: Matrix): void {
  const meshes = partsOf(job.limbs.source, slot)
    .filter((part) => part.type === 'mesh')
    .filter(({ bones }) => bones.length > 0)
  if (meshes.length === 0) return
  const now = new Posed({ ...job.project, slots: [], parts: [], animations: [] })
  const changes = meshes.map((mesh) => {
    const heirs = mesh.bones.map((binding) => {
      const bone = job.copies.get(binding.bone) ?? find(job.before.bones, binding.bone)?.id ?? home
      return bindingFor(now, bone, concat(change, heldBy(job.rest, binding)), binding.locked)
    })
    const copy = getMesh(job.project, job.copies.get(mesh.id) as Id)
    return [copy.id, handOver(now, copy, heirs)] as const
  })
  job.project = patchEach(job.project, 'parts', changes)
}

export function addSlots(job: Paste): void {
  const made = job.contents.slots.map((original) => {
    const bone = job.parentFor(original.id, original.bone) ?? job.root()
    const identity = job.identityFor('slots', original)
    addParts(job, original.id, identity.id)
    const part = job.copies.get(original.part) ?? null
    job.project = append(job.project, 'slots', { ...original, ...identity, bone, part })
    const change = job.changes.get(original.bone) ?? job.mirrorAbout(original.bone)
    return { original, change, slot: identity.id, bone, world: concat(change, job.rest.slotWorld(original.id)) }
  })
  const isKept = ({ id }: Slot): boolean => find(job.before.slots, id) !== undefined
  // Copies stay together, in front of their originals. A mirrored piece, or one that was cut, belongs at its own depth.
  const together = !job.options.mirror && job.contents.slots.some(isKept)
  const { slots } = job.limbs.source
  for (const group of together ? [made] : made.map((copy) => [copy])) {
    const behind = slots.slice(0, slots.indexOf(group[group.length - 1].original) + 1).reverse()
    const standIn = (slot: Slot): Id | undefined =>
      isKept(slot) ? slot.id : slot === behind[0] ? undefined : job.copies.get(slot.id)
    const after = behind.map(standIn).find(Boolean)
    const position = job.project.slots.findIndex(({ id }) => id === after) + 1
    if (slots.some(isKept))
      job.project = reorder(
        job.project,
        'slots',
        group.map(({ slot }) => slot),
        position,
      )
  }
  for (const { original, change, bone } of made) bindMeshes(job, original.id, bone, change)
  addKeys(job)
  const now = new Posed(job.project)
  const loose = made.filter(
    ({ original }) => job.options.mirror || !job.copies.has(original.bone) || job.isFreed(original.bone),
  )
  job.project = placeSlots(job.project, loose, (bone) => now.world(bone))
}
