import type { ArtFile, Layout, Picture } from '../../art/catalog'
import { centreOf } from '../../art/resize'
import { add, distance, lerp, ORIGIN, subtract, type Point } from '../../math/point'
import { groupBy, partsOf } from '../../model/query'
import type { Id, Image, LayerSource, Project } from '../../model/types'
import { addBone, ensureRoot } from '../bones'
import { patch } from '../records'
import { ensureSkin } from '../skins'
import { addSlot, addSprite, placePictures, standSlot } from './place-art'

const GAP = 16
/** A bone that would be shorter than this many pixels, or than this share of its art, has no direction worth keeping. */
const SHORTEST_BONE = { pixels: 8, share: 0.1 }

/** From a layered file's canvas to the stage: its bottom edge is y = 0, and x = 0 is at half its width. */
function toStage({ width, height }: Layout, { x, y }: Point): Point {
  return { x: x - Math.floor(width / 2), y: height - y }
}

export const centreOn = (layout: Layout, source: Picture | Image): Point => toStage(layout, centreOf(source))

export function slotLookOf({ opacity, blend }: LayerSource): { alpha: number; blend: LayerSource['blend'] } {
  return { alpha: opacity, blend }
}

/** A group's bone points at the child that carries on the limb, or else from its joint across its own art, so that a limb is ready for IK. */
function tipOf(layout: Layout, pictures: readonly Picture[], index: number): Point {
  const joint = toStage(layout, layout.bones[index])
  const children = layout.bones.flatMap((bone, i) => (bone.parent === index ? [{ ...bone, i }] : []))
  const limbs =
    children.length > 1 ? children.filter(({ i }) => layout.bones.some(({ parent }) => parent === i)) : children
  const own = pictures.filter((_, i) => layout.layers[i].bone === index)
  const largest = own.toSorted((a, b) => b.width * b.height - a.width * a.height).at(0)
  const across = largest ? lerp(joint, centreOn(layout, largest), 2) : joint
  const tip = limbs.length === 1 ? toStage(layout, limbs[0]) : across
  const size = largest && limbs.length !== 1 ? Math.max(largest.width, largest.height) : 0
  return distance(joint, tip) < Math.max(SHORTEST_BONE.pixels, SHORTEST_BONE.share * size) ? joint : tip
}

/** Lays every layer out as in its document, with a bone for each group. Layers of one name and bone in several skins share a slot. */
export function layOutLayers(start: Project, { pictures, layout }: ArtFile): Project {
  if (!layout) return start
  const root = ensureRoot(start)
  let { project } = root
  const bones: Id[] = []
  for (const [i, { name, parent, x, y }] of layout.bones.entries()) {
    const bone = addBone(project, {
      name,
      parent: parent === null ? root.id : bones[parent],
      joint: toStage(layout, { x, y }),
      tip: tipOf(layout, pictures, i),
    })
    project = bone.project
    bones.push(bone.id)
  }
  const skinSlots = new Map<string, Id>()
  const centres = new Map<Id, Point>()
  for (const [i, picture] of pictures.entries()) {
    const { bone, skin: skinName } = layout.layers[i]
    const skin = ensureSkin(project, skinName)
    project = skin.project
    const place = `${bone} ${picture.name}`
    const shared = skin.id !== null ? skinSlots.get(place) : undefined
    const isFree = shared !== undefined && !partsOf(project, shared).some((part) => part.skin === skin.id)
    const slot = isFree
      ? { project, id: shared }
      : addSlot(project, picture.name, bone === null ? root.id : bones[bone])
    const centre = centreOn(layout, picture)
    const sprite = addSprite(slot.project, slot.id, picture, {
      ...subtract(centre, centres.get(slot.id) ?? centre),
      skin: skin.id,
    })
    project = sprite.project
    if (isFree || !picture.layer) continue
    if (skin.id !== null) skinSlots.set(place, slot.id)
    centres.set(slot.id, centre)
    project = patch(project, 'slots', slot.id, {
      ...slotLookOf(picture.layer),
      part: picture.layer.visible ? sprite.id : null,
    })
  }
  return [...centres].reduce((changed, [slot, centre]) => standSlot(changed, slot, centre), project)
}

/**
 * Spreads loose pictures over a grid that stands on `base`. Pictures that are all of one size, with their paint in
 * different places, were saved layer by layer from one canvas: those are stacked instead.
 */
export function layOutPictures(project: Project, pictures: readonly Picture[], base: Point = ORIGIN): Project {
  const stacked =
    groupBy(pictures, ({ width, height }) => `${width} ${height}`).size === 1 &&
    groupBy(pictures, ({ opaque }) => opaque.join()).size > 1
  const area = pictures.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0)
  const rows: Picture[][] = []
  const widthOf = (row: readonly Picture[]): number => row.reduce((sum, { width }) => sum + width + GAP, -GAP)
  for (const picture of pictures) {
    const row = rows.at(-1)
    if (row && !stacked && widthOf([...row, picture]) <= Math.sqrt(area) * 1.5) row.push(picture)
    else rows.push([picture])
  }
  const heightOf = (row: readonly Picture[]): number => Math.max(...row.map(({ height }) => height))
  let bottom = stacked ? 0 : rows.reduce((sum, row) => sum + heightOf(row) + GAP, 0)
  let changed = project
  for (const row of rows) {
    if (!stacked) bottom -= heightOf(row) + GAP
    let left = -Math.floor(widthOf(row) / 2)
    for (const picture of row) {
      const centre = add(base, { x: left + picture.width / 2, y: bottom + picture.height / 2 })
      changed = placePictures(changed, [picture], { centre }).project
      left += picture.width + GAP
    }
  }
  return changed
}

/** A first arrangement of a folder's art. */
export function layOutFiles(project: Project, files: readonly ArtFile[]): Project {
  const loose = files.flatMap((file) => (file.layout ? [] : file.pictures))
  return files.reduce(layOutLayers, layOutPictures(project, loose))
}
