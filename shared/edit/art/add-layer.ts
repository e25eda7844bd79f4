/** Adding a layer to a file that is already on stage. */
import type { ArtFile, Picture } from '../../art/catalog'
import { rectOf } from '../../art/rects'
import { centreOf } from '../../art/resize'
import type { Bitmap } from '../../image/bitmap'
import { apply, compose, concat, translation, type Matrix } from '../../math/affine'
import { ORIGIN } from '../../math/point'
import { imageIdOf } from '../../model/parts'
import { get, groupBy } from '../../model/query'
import type { Id, Image, LayerSource, Part, Project } from '../../model/types'
import { Posed } from '../../pose/posed'
import type { Created } from '../edited'
import { isWeighted, meshWorld, PosedMesh } from '../mesh/space'
import { patch, reorder } from '../records'
import { ensureSkin } from '../skins'
import { placeSlots } from '../slots'
import { centreOn, slotLookOf } from './lay-out'
import { addSlot, addSprite, placePictures } from './place-art'

/** Without its pixels, a layer counts as painted all over. */
export type PixelsOf = (source: Image | Picture) => Bitmap | undefined

/** A layer of the same file that is on stage. */
interface Neighbour {
  readonly image: Image
  readonly layer: LayerSource
  readonly part: Part
  readonly inGroup: boolean
}

/** Along each side of a layer. */
const SAMPLES = 24

function isPaintedAt(source: Image | Picture, pixels: Bitmap | undefined, x: number, y: number): boolean {
  const [left, top, width, height] = rectOf(source)
  const [column, row] = [Math.floor(x - left), Math.floor(y - top)]
  if (column < 0 || row < 0 || column >= width || row >= height) return false
  return !pixels || pixels.data[(row * width + column) * 4 + 3] > 0
}

/** The one that shows under most of the layer's paint. The first of the list hides those after it. */
function mostCovered(picture: Picture, neighbours: readonly Neighbour[], pixelsOf: PixelsOf): Neighbour | undefined {
  const [left, top, width, height] = rectOf(picture)
  const [own, ...pixels] = [picture, ...neighbours.map(({ image }) => image)].map((source) => pixelsOf(source))
  const hits = Array.from({ length: SAMPLES ** 2 }, (_, i) => {
    const [x, y] = [
      left + (((i % SAMPLES) + 0.5) * width) / SAMPLES,
      top + ((Math.floor(i / SAMPLES) + 0.5) * height) / SAMPLES,
    ]
    return isPaintedAt(picture, own, x, y)
      ? neighbours.find(({ image }, k) => isPaintedAt(image, pixels[k], x, y))
      : undefined
  })
  const counts = [...groupBy(hits.filter(Boolean), (hit) => hit)]
  return counts.sort(([, a], [, b]) => b.length - a.length).at(0)?.[0]
}

const fillsCanvas = ({ image, layer }: Neighbour): boolean =>
  image.width >= layer.canvasWidth && image.height >= layer.canvasHeight

/** The art that a layer lies on: in its own group before any other, and under it before over it. Failing that, the nearest in the stack. */
function hostOf(picture: Picture, order: number, nearestFirst: readonly Neighbour[], pixelsOf: PixelsOf): Neighbour {
  const shown = nearestFirst.filter((neighbour) => neighbour.layer.visible && !fillsCanvas(neighbour))
  const [under, over] = [
    shown.filter(({ layer }) => layer.order < order),
    shown.filter(({ layer }) => layer.order > order),
  ]
  const own = (neighbours: readonly Neighbour[]): Neighbour[] => neighbours.filter(({ inGroup }) => inGroup)
  for (const candidates of [own(under), own(over), under, over]) {
    const host = mostCovered(picture, candidates, pixelsOf)
    if (host) return host
  }
  return own(nearestFirst).at(0) ?? nearestFirst[0]
}

/** Where a layer is in the rest pose if it lies as painted beside the host, and the bone that moves the host there. */
function placeBeside(rest: Posed, { image, part }: Neighbour, picture: Picture): { world: Matrix; bone: Id } {
  const [own, other] = [centreOf(picture), centreOf(image)]
  const space = part.type === 'mesh' ? meshWorld(rest, part) : concat(rest.slotWorld(part.slot), compose(part))
  const onImage = concat(
    [image.scale, 0, 0, image.scale, image.x, image.y],
    translation(own.x - other.x, other.y - own.y),
  )
  const world = concat(space, onImage)
  const weighted = part.type === 'mesh' && isWeighted(part) ? new PosedMesh(rest, part) : null
  return { world, bone: weighted?.boneAt(apply(world, ORIGIN)) ?? get(rest.project.slots, part.slot).bone }
}

/** The layer goes on the bone of the art that it lies on, wherever that has gone, and into the draw order as in its file. */
export function addLayer(
  project: Project,
  file: ArtFile,
  picture: Picture,
  pixelsOf: PixelsOf = () => undefined,
): Created {
  const [{ path, layout }, { layer }] = [file, picture]
  if (!layout || !layer) return placePictures(project, [picture], { centre: ORIGIN })
  const { bone: group, skin: skinName } = layout.layers[layer.order]
  const users = groupBy(project.parts, imageIdOf)
  const apart = (neighbour: Neighbour): number => Math.abs(neighbour.layer.order - layer.order + 0.25)
  const neighbours = project.images
    .flatMap((image): Neighbour[] => {
      const part = users.get(image.id)?.at(0)
      if (image.path !== path || !image.layer || !part) return []
      return [
        {
          image,
          layer: image.layer,
          part,
          inGroup: group !== null && layout.layers[image.layer.order]?.bone === group,
        },
      ]
    })
    .sort((a, b) => apart(a) - apart(b))
  if (neighbours.length === 0) return placePictures(project, [picture], { centre: centreOn(layout, picture) })

  const rest = new Posed(project)
  const { world, bone } = placeBeside(rest, hostOf(picture, layer.order, neighbours, pixelsOf), picture)
  const skin = ensureSkin(project, skinName)
  const slot = addSlot(skin.project, picture.name, bone)
  const sprite = addSprite(slot.project, slot.id, picture, { skin: skin.id })
  const shown = patch(sprite.project, 'slots', slot.id, {
    ...slotLookOf(layer),
    part: layer.visible ? sprite.id : null,
  })
  const placed = placeSlots(shown, [{ slot: slot.id, bone, world }], (id) => rest.world(id))
  const [nearest] = neighbours
  const position =
    project.slots.findIndex(({ id }) => id === nearest.part.slot) + Number(nearest.layer.order < layer.order)
  return { project: reorder(placed, 'slots', [slot.id], position), id: slot.id }
}
