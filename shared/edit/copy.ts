/** Copies limbs, with their art and constraints, within a document or from another. */
import { keyOf } from '../art/catalog'
import { about, concat, determinant, IDENTITY, scaling, type Matrix } from '../math/affine'
import { ORIGIN } from '../math/point'
import { ownerOf } from '../model/properties'
import {
  chainOn,
  chainsOf,
  find,
  findChain,
  get,
  isIk,
  isWithin,
  parentsFirst,
  partsOf,
  subtreesOf,
} from '../model/query'
import type { Bend, Bone, Constraint, Id, Project, Slot, Track } from '../model/types'
import { matchedOffsets } from '../pose/follow-offsets'
import { Posed } from '../pose/posed'
import { ensureRoot, restWorldOf } from './bones'
import { goalOf } from './follow'
import { angleRange } from './limits'
import { bindingFor, handOver, heldBy } from './mesh/binds'
import { applyPlacements, carryKeys, unsolvedWorld } from './place-bones'
import { append, kindOf, newId, newIdentity, patch, patchEach, reorder } from './records'
import { otherSide } from './sides'
import { ensureSkin } from './skins'
import { placeSlots } from './slots'

/** Things as they were when they were copied. */
export interface Clip {
  readonly source: Project
  readonly ids: readonly Id[]
}

export interface PasteOptions {
  /** The bone to put the copies under. Without one they go beside their originals, or on the root. */
  readonly parent?: Id
  /** Mirrors them across the upright line through their parent's joint, and swaps left and right in their names. */
  readonly mirror?: boolean
}

interface Contents {
  /** Parents first. */
  readonly bones: readonly Bone[]
  readonly slots: readonly Slot[]
  readonly constraints: readonly Constraint[]
  /** The bones and slots that were chosen, or lie under a chosen bone. The rest came along as IK targets. */
  readonly chosen: ReadonlySet<Id>
}

/** A chain that is copied brings its target, unless that is one of the chain's own ancestors. */
function contentsOf({ source, ids }: Clip): Contents {
  const limbs = subtreesOf(source.bones, ids)
  const chains = chainsOf(source).filter(({ bones }) => limbs.has(bones[0]))
  const targets = chains.filter(({ bones, target }) => !isWithin(source, bones[0], target)).map(({ target }) => target)
  const bones = subtreesOf(source.bones, [...ids, ...targets])
  const chosen = new Set([...ids, ...limbs])
  return {
    bones: parentsFirst(source.bones).filter(({ id }) => bones.has(id)),
    slots: source.slots.filter(({ id, bone }) => chosen.has(id) || bones.has(bone)),
    constraints: source.constraints.filter((constraint) =>
      isIk(constraint) ? bones.has(constraint.bones[0]) : constraint.bones.some((bone) => bones.has(bone)),
    ),
    chosen,
  }
}

/** A bone of a mirrored limb has its y axis flipped as well, so that no scale becomes negative. */
function mirrorBone(bone: Bone): Bone {
  const { y, rotation, shearX, shearY, limit } = bone
  const flipped = { y: -y, rotation: -rotation, shearX: -shearX, shearY: -shearY }
  return { ...bone, ...flipped, limit: limit && angleRange(-limit[1], -limit[0]) }
}

class Paste {
  /** The id of each original's copy. */
  readonly copies = new Map<Id | null, Id>()
  readonly contents: Contents
  private readonly rest: Posed
  private readonly before: Project
  /** From each original bone to its copy, in the world. */
  private readonly changes = new Map<Id | null, Matrix>()

  constructor(
    public project: Project,
    private readonly clip: Clip,
    private readonly options: PasteOptions,
  ) {
    this.before = project
    this.contents = contentsOf(clip)
    this.rest = new Posed(clip.source)
    const { bones, constraints, chosen } = this.contents
    // A limb is mirrored about its parent, and an IK target as its limb is.
    for (const { id, parent } of bones.toSorted((a, b) => Number(chosen.has(b.id)) - Number(chosen.has(a.id)))) {
      const limb = chosen.has(id) ? undefined : constraints.filter(isIk).find(({ target }) => target === id)?.bones[0]
      this.changes.set(id, this.changes.get(parent) ?? this.changes.get(limb ?? null) ?? this.mirrorAbout(parent))
    }
  }

  addBones(): void {
    const { bones } = this.contents
    const tops = new Set(bones.filter(({ parent }) => !this.changes.has(parent)))
    for (const bone of bones) {
      const parent = this.parentFor(bone.id, bone.parent)
      const identity = this.identityFor('bones', bone)
      const own = this.losesIk(bone.id) ? { ...bone, rotation: this.rest.value(bone.id, 'rotation') } : bone
      this.project = append(this.project, 'bones', {
        ...(this.options.mirror ? mirrorBone(own) : own),
        ...identity,
        parent,
      })
    }
    this.addConstraints()
    this.place([...tops])
    this.keepBends()
    this.place(bones.filter((bone) => !bone.inheritRotation && !tops.has(bone)))
    this.matchFollows()
  }

  addSlots(): void {
    const made = this.contents.slots.map((original) => {
      const bone = this.parentFor(original.id, original.bone) ?? this.root()
      const identity = this.identityFor('slots', original)
      this.addParts(original.id, identity.id)
      const part = this.copies.get(original.part) ?? null
      this.project = append(this.project, 'slots', { ...original, ...identity, bone, part })
      const change = this.changes.get(original.bone) ?? this.mirrorAbout(original.bone)
      return { original, change, slot: identity.id, bone, world: concat(change, this.rest.slotWorld(original.id)) }
    })
    const isKept = ({ id }: Slot): boolean => find(this.before.slots, id) !== undefined
    // Copies stay together, in front of their originals. A mirrored piece, or one that was cut, belongs at its own depth.
    const together = !this.options.mirror && this.contents.slots.some(isKept)
    const { slots } = this.clip.source
    for (const group of together ? [made] : made.map((copy) => [copy])) {
      const behind = slots.slice(0, slots.indexOf(group[group.length - 1].original) + 1).reverse()
      const standIn = (slot: Slot): Id | undefined =>
        isKept(slot) ? slot.id : slot === behind[0] ? undefined : this.copies.get(slot.id)
      const after = behind.map(standIn).find(Boolean)
      const position = this.project.slots.findIndex(({ id }) => id === after) + 1
      if (slots.some(isKept))
        this.project = reorder(
          this.project,
          'slots',
          group.map(({ slot }) => slot),
          position,
        )
    }
    for (const { original, change, bone } of made) this.bindMeshes(original.id, bone, change)
    this.addKeys()
    const now = new Posed(this.project)
    const loose = made.filter(
      ({ original }) => this.options.mirror || !this.copies.has(original.bone) || this.losesIk(original.bone),
    )
    this.project = placeSlots(this.project, loose, (bone) => now.world(bone))
  }

  /** What was cut takes its keys along, in the animations that are still there. A copy gets none. */
  private addKeys(): void {
    const moved = (id: Id | null): Id | undefined =>
      id === null || kindOf(this.before, id) ? undefined : this.copies.get(id)
    const { source } = this.clip
    for (const { id, tracks, delays } of this.project.animations) {
      const old = find(source.animations, id)
      const carried = (old?.tracks ?? []).flatMap((track) => {
        const target = moved(ownerOf(track))
        const keys =
          track.property === 'part'
            ? track.keys.map((key) => ({ ...key, value: this.copies.get(key.value) ?? null }))
            : track.keys
        return target === undefined ? [] : ({ ...track, target, keys } as Track)
      })
      const delayed = (old?.delays ?? []).flatMap(({ bone, time }) =>
        moved(bone) ? { bone: moved(bone) as Id, time } : [],
      )
      if (carried.length + delayed.length === 0) continue
      this.project = patch(this.project, 'animations', id, {
        tracks: [...tracks, ...carried],
        delays: [...delays, ...delayed],
      })
    }
    const now = new Posed(this.project)
    for (const { id, parent } of this.contents.bones) {
      const copy = moved(id)
      if (copy && !this.copies.has(parent))
        this.project = carryKeys(this.project, { posed: this.rest, id }, { posed: now, id: copy })
    }
  }

  private mirrorAbout(bone: Id | null): Matrix {
    return this.options.mirror ? about(bone === null ? ORIGIN : this.rest.joint(bone), scaling(-1, 1)) : IDENTITY
  }

  /** Whether IK turns the original, but stays behind. */
  private losesIk(bone: Id): boolean {
    const ik = chainOn(this.clip.source, bone)
    return ik !== undefined && !this.contents.constraints.includes(ik)
  }

  /** For the bones whose own values depend on what is above the limb. */
  private place(originals: readonly Bone[]): void {
    const flip = scaling(1, this.options.mirror ? -1 : 1)
    const placements = originals.map(({ id }): [Id, { world: Matrix }] => [
      this.copies.get(id) ?? id,
      {
        world: concat(
          this.changes.get(id) ?? IDENTITY,
          concat(this.losesIk(id) ? this.rest.world(id) : unsolvedWorld(this.rest, id), flip),
        ),
      },
    ])
    this.project = applyPlacements(new Posed(this.project), new Map(placements))
  }

  private addConstraints(): void {
    const way = this.options.mirror ? -1 : 1
    for (const original of this.contents.constraints) {
      const bones = original.bones.flatMap((bone) => this.copies.get(bone) ?? [])
      if (original.type === 'spring') {
        this.project = append(this.project, 'constraints', {
          ...original,
          ...this.identityFor('constraints', original),
          bones,
        })
        continue
      }
      const target = this.copies.get(original.target) ?? find(this.project.bones, original.target)?.id
      if (target === undefined || bones.some((bone) => isWithin(this.project, target, bone))) continue
      const own = isIk(original)
        ? { ...original, tip: this.copies.get(original.tip) ?? null, bend: (original.bend * way + 0) as Bend }
        : original
      this.project = append(this.project, 'constraints', {
        ...own,
        ...this.identityFor('constraints', original),
        bones,
        target,
      })
    }
  }

  /** A copy keeps to its own place, whether its target came along or not. */
  private matchFollows(): void {
    for (const original of this.contents.constraints.filter((constraint) => constraint.type === 'follow')) {
      const copy = find(this.project.constraints, this.copies.get(original.id))
      if (copy?.type !== 'follow') continue
      const change = this.changes.get(original.bones.find((bone) => this.copies.has(bone)) ?? null) ?? IDENTITY
      const goal = concat(change, concat(goalOf(this.rest, original), scaling(1, this.options.mirror ? -1 : 1)))
      this.project = patch(
        this.project,
        'constraints',
        copy.id,
        matchedOffsets(goal, restWorldOf(this.project, copy.target)),
      )
    }
  }

  /** A copied mesh bends with the copies of its bones, with those that stay behind, or failing both with its slot's. */
  private bindMeshes(slot: Id, home: Id, change: Matrix): void {
    const meshes = partsOf(this.clip.source, slot)
      .filter((part) => part.type === 'mesh')
      .filter(({ bones }) => bones.length > 0)
    if (meshes.length === 0) return
    const now = new Posed({ ...this.project, slots: [], parts: [], animations: [] })
    const changes = meshes.map((mesh) => {
      const heirs = mesh.bones.map((binding) => {
        const bone = this.copies.get(binding.bone) ?? find(this.before.bones, binding.bone)?.id ?? home
        return bindingFor(now, bone, concat(change, heldBy(this.rest, binding)), binding.locked)
      })
      return [this.copies.get(mesh.id) as Id, handOver(mesh, heirs)] as const
    })
    this.project = patchEach(this.project, 'parts', changes)
  }

  /** A bend is measured in the axes of the chain's parent, which may be mirrored where the original's are not. */
  private keepBends(): void {
    const now = new Posed(this.project)
    for (const original of this.contents.constraints) {
      const ik = findChain(this.project, this.copies.get(original.id))
      if (!ik || determinant(now.frame(ik.bones[0]).axes) * determinant(this.rest.frame(original.bones[0]).axes) >= 0)
        continue
      this.project = patch(this.project, 'constraints', ik.id, { bend: (0 - ik.bend) as Bend })
    }
  }

  private addParts(original: Id, slot: Id): void {
    const { source } = this.clip
    for (const part of partsOf(source, original)) {
      const known = find(this.project.skins, part.skin) ?? find(source.skins, part.skin)
      const skin = ensureSkin(this.project, known?.name ?? null)
      this.project = skin.project
      const content = 'image' in part ? { ...part, image: this.imageFor(part.image) } : part
      const id = newId(this.project, 'parts', `${slot} ${part.name}`)
      this.project = append(this.project, 'parts', { ...content, id, slot, skin: skin.id })
      this.copies.set(part.id, id)
    }
  }

  private imageFor(original: Id): Id {
    const image = get(this.clip.source.images, original)
    const { images } = this.project
    const known = images.find((other) => keyOf(other) === keyOf(image)) ?? find(images, original)
    if (known) return known.id
    const id = newId(this.project, 'images', keyOf(image))
    this.project = append(this.project, 'images', { ...image, id })
    return id
  }

  private identityFor(
    kind: 'bones' | 'slots' | 'constraints',
    { id, name }: Bone | Slot | Constraint,
  ): Pick<Bone, 'id' | 'name'> {
    const identity = newIdentity(this.project, kind, this.options.mirror ? otherSide(name) : name)
    this.copies.set(id, identity.id)
    return identity
  }

  private parentFor(original: Id, oldParent: Id | null): Id | null {
    const wanted = this.contents.chosen.has(original) ? this.options.parent : undefined
    const parent = this.copies.get(oldParent) ?? wanted ?? find(this.project.bones, oldParent)?.id
    return parent ?? (oldParent === null ? null : this.root())
  }

  private root(): Id {
    const root = ensureRoot(this.project)
    this.project = root.project
    return root.id
  }
}

/** The copies lie where their originals do. Gives the ids of those that are not under another copy. */
export function paste(project: Project, clip: Clip, options: PasteOptions = {}): { project: Project; ids: Id[] } {
  const job = new Paste(project, clip, options)
  job.addBones()
  job.addSlots()
  const { bones, slots } = job.contents
  const tops = [
    ...slots.filter(({ bone }) => !job.copies.has(bone)),
    ...bones.filter(({ parent }) => !job.copies.has(parent)).reverse(),
  ].sort((a, b) => Number(job.contents.chosen.has(a.id)) - Number(job.contents.chosen.has(b.id)))
  return { project: job.project, ids: tops.flatMap(({ id }) => job.copies.get(id) ?? []) }
}
