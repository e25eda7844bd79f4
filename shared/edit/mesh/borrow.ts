import { apply, compose, concat, IDENTITY, invert } from '../../math/affine'
import { add, subtract } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { get } from '../../model/query'
import type { DeformKey, Mesh, Project, Sprite } from '../../model/types'
import { changeTracks, findTrack, trackId } from '../keys/tracks'
import { replacePart } from './generate'
import { mapDeforms } from './reshape'
import { mapOffsets, pairsFor, storableCoordinate } from './space'

/** Gives a sprite the vertices, bones, weights and deform keys of a mesh in its slot, so that it bends alike. */
export function borrowMesh(project: Project, sprite: Sprite, model: Mesh): Project {
  const change = concat(invert(compose(sprite)) ?? IDENTITY, compose(model))
  const back = invert(change) ?? IDENTITY
  const [from, to] = [model, sprite]
    .map(({ image }) => get(project.images, image))
    .map(({ movedX, movedY }) => ({ x: movedX, y: movedY }))
  const points = pointsOf(model.points).map((point) => subtract(apply(change, add(point, from)), to))
  const meshed = replacePart(project, {
    ...model,
    ...sprite,
    type: 'mesh',
    points: pairsFor(points).map(storableCoordinate),
    warp: mapOffsets(model.warp, change),
    bones: model.bones.map((binding) => ({ ...binding, bind: concat(binding.bind, back) })),
  })
  const keyed = meshed.animations.reduce((changed, animation) => {
    const keys = (findTrack(animation, model.id, 'deform')?.keys ?? []) as readonly DeformKey[]
    return changeTracks(changed, animation.id, [trackId({ target: sprite.id, property: 'deform' })], () => keys)
  }, meshed)
  return mapDeforms(keyed, sprite.id, (offsets) => mapOffsets(offsets, change))
}
