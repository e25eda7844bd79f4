/** Skins and their attachments. Each frame of a sequence, and each linked mesh, becomes a part of its own. */
import { InputError, messageOf } from '../../../errors'
import { PART_DEFAULTS } from '../../../model/defaults'
import { groupBy } from '../../../model/query'
import type { Id, Image, Part } from '../../../model/types'
import { Posed } from '../../../pose/posed'
import { named } from '../../import/checked'
import { convertMesh } from '../../import/mesh'
import type { FoundArt } from './art'
import type { Context } from './context'
import { attachmentsOf, imageMaker, pathsOf, placeOf, suffixesOf, type Placed } from './images'
import { cornersOf, meshOf, type SpineMesh } from './meshes'

export interface Deformable {
  readonly part: Id
  /** From a key's numbers, which begin `offset` places in, to the value of our key. */
  valueFor(offset: number, values: readonly number[]): number[]
}

export interface Attached extends Placed {
  /** Its parts: one, or one for each frame. None if it was left out. */
  readonly frames: readonly Id[]
  /** The frame that it shows at rest. */
  readonly setup: number
  /** The place of the attachment whose keys it plays: its own, or that of the mesh that it is linked to. */
  readonly keyedAs: string
  readonly deformables: readonly Deformable[]
}

const LEFT_OUT: Readonly<Record<string, string>> = {
  clipping: 'Sinew has no clipping, so what these hid now shows.',
  path: 'Sinew has no paths.',
}

export function readSkins(context: Context, art: ReadonlyMap<string, FoundArt>): Attached[] {
  const { data, builder, slots } = context
  const rest = new Posed(builder.project)
  const all = attachmentsOf(data)
  const byPlace = new Map(all.map((placed) => [placeOf(placed.skin, placed.slot, placed.name), placed]))
  const skins = new Map(
    data.skins.filter(({ name }) => name !== 'default').map(({ name }) => [name, builder.identity('skin', name)]),
  )
  builder.skins.push(...skins.values())

  /** The attachment that has the geometry. */
  function sourceOf(placed: Placed): Placed {
    let source = placed
    for (let links = 0; source.attachment.parent !== undefined; links++) {
      const parent = byPlace.get(placeOf(source.attachment.skin ?? 'default', source.slot, source.attachment.parent))
      if (!parent || links > all.length)
        throw new InputError(`"${placed.name}" is linked to a mesh "${source.attachment.parent}" that is not there`)
      source = parent
    }
    return source
  }

  const users = groupBy(
    all.flatMap((placed) => pathsOf(placed).map((path) => ({ path, placed }))),
    ({ path }) => path,
  )
  const imageFor = imageMaker(
    context,
    art,
    (path) => users.get(path)?.map(({ placed }) => sourceOf(placed).attachment) ?? [],
  )
  const meshes = new Map<Placed, SpineMesh>()

  function attach(placed: Placed): Attached {
    const { name, attachment } = placed
    const { type, x, y, rotation, scaleX, scaleY, width, height } = attachment
    const [slot, skin] = [named(slots, 'slot', placed.slot), skins.get(placed.skin)?.id ?? null]
    const suffixes = suffixesOf(attachment)
    const setup = Math.min(attachment.sequence?.setup ?? 0, suffixes.length - 1)
    const source = sourceOf(placed)
    const [frames, deformables]: [Id[], Deformable[]] = [[], []]

    function add(fields: Partial<Part>): Id {
      const suffix = frames.length === setup ? '' : ` ${suffixes[frames.length]}`
      const identity = builder.partIdentity(slot, skin, `${name}${suffix}`)
      builder.parts.push({ ...identity, ...PART_DEFAULTS, ...fields, slot, skin } as Part)
      frames.push(identity.id)
      return identity.id
    }

    function addMesh(image: Image): void {
      const mesh = meshes.get(source) ?? meshOf(context, rest, source.name, source.attachment)
      meshes.set(source, mesh)
      const { fields, deform } = convertMesh(mesh, image)
      const valueFor: Deformable['valueFor'] = (offset, values) =>
        values.length === 0
          ? []
          : deform(mesh.offsetsFor(Array.from({ length: mesh.deformSize }, (_, i) => values[i - offset] ?? 0)))
      deformables.push({ part: add(fields), valueFor })
    }

    for (const image of pathsOf(placed).map((path) => imageFor(path, placed))) {
      if (type !== 'region') addMesh(image)
      else {
        const size = {
          scaleX: (scaleX * (width ?? image.width)) / image.width,
          scaleY: (scaleY * (height ?? image.height)) / image.height,
        }
        add({ type: 'sprite', image: image.id, x, y, rotation, ...size })
      }
    }
    const corners = type === 'boundingbox' ? cornersOf(context, rest, slot, name, attachment) : []
    if (corners.length >= 6) add({ type: 'polygon', points: corners })
    if (type === 'point') add({ type: 'point', x, y, rotation })
    if (frames.length === 0)
      builder.note('left out', LEFT_OUT[type] ?? `These attachments, of the type “${type}”, could not be read.`, name)
    const keyed = (attachment.timelines ?? attachment.deform ?? true) ? source : placed
    return { ...placed, frames, setup, keyedAs: placeOf(keyed.skin, keyed.slot, keyed.name), deformables }
  }

  return all.map((placed) => {
    try {
      return attach(placed)
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause
      throw new InputError(`the attachment "${placed.name}" of the slot "${placed.slot}": ${messageOf(cause)}`, {
        cause,
      })
    }
  })
}

/** Looks up what a slot calls by a name. Any skin's attachment will do, as a worn skin takes the place of another by name. */
export function attachedByName(
  attached: readonly Attached[],
): (slot: string, name: string | null | undefined) => Attached | undefined {
  const families = groupBy(
    attached.filter(({ frames }) => frames.length > 0),
    ({ slot, name }) => placeOf('', slot, name),
  )
  return (slot, name) => {
    const family = typeof name === 'string' ? families.get(placeOf('', slot, name)) : undefined
    return family?.find(({ skin }) => skin === 'default') ?? family?.at(0)
  }
}
