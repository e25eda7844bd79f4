/** Putting a mesh on another image. */
import { apply, compose, concat, decompose, IDENTITY, invert, translation, type Matrix } from '../../math/affine'
import { pointsOf } from '../../math/polygon'
import { isArt } from '../../model/parts'
import { get, partsOf } from '../../model/query'
import type { DeformKey, Image, Mesh, Project, Sprite } from '../../model/types'
import { changeTracks, findTrack, trackId } from '../keys/tracks'
import { patch } from '../records'
import { storableBind } from './binds'
import { makeSprite, replacePart } from './generate'
import { mapDeforms } from './reshape'
import { mapOffsets, pairsFor, pixelsToPoints, storableCoordinate } from './space'

const moveOf = ({ movedX, movedY }: Image, way: 1 | -1 = 1): Matrix => translation(movedX * way, movedY * way)

/** `change` goes from the mesh's space, with one image, to its new space, with the other. */
function inSpace(mesh: Mesh, change: Matrix, from: Image, to: Image): Pick<Mesh, 'points' | 'warp' | 'bones'> {
  const toPoints = concat(moveOf(to, -1), concat(change, moveOf(from)))
  const back = invert(change) ?? IDENTITY
  return {
    points: pairsFor(pointsOf(mesh.points).map((point) => apply(toPoints, point))).map(storableCoordinate),
    warp: mapOffsets(mesh.warp, change),
    bones: mesh.bones.map((binding) => ({ ...binding, bind: storableBind(concat(binding.bind, back)) })),
  }
}

/** Gives a sprite the vertices, bones, weights and deform keys of a mesh in its slot, so that it bends alike. */
export function borrowMesh(project: Project, sprite: Sprite, model: Mesh): Project {
  const change = concat(invert(compose(sprite)) ?? IDENTITY, compose(model))
  const [from, to] = [model, sprite].map(({ image }) => get(project.images, image))
  const meshed = replacePart(project, { ...model, ...sprite, type: 'mesh', ...inSpace(model, change, from, to) })
  const keyed = meshed.animations.reduce((changed, animation) => {
    const keys = (findTrack(animation, model.id, 'deform')?.keys ?? []) as readonly DeformKey[]
    return changeTracks(changed, animation.id, [trackId({ target: sprite.id, property: 'deform' })], () => keys)
  }, meshed)
  return mapDeforms(keyed, sprite.id, (offsets) => mapOffsets(offsets, change))
}

/** The images that other skins show in a mesh's place. */
export function standInsOf(project: Project, { id, slot, name }: Mesh): (Sprite | Mesh)[] {
  return partsOf(project, slot).flatMap((part) => (part.id !== id && part.name === name && isArt(part) ? part : []))
}

/** Gives them its vertices, weights and deform keys in place of their own. */
export function shareMesh(start: Project, mesh: Mesh): Project {
  return standInsOf(start, mesh).reduce((project, { id, type }) => {
    const stiff = type === 'mesh' ? makeSprite(project, id) : project
    return borrowMesh(stiff, get(stiff.parts, id) as Sprite, mesh)
  }, start)
}

/**
 * Readies the meshes of one image for another that has the same pixels, but its own offset and scale. Each vertex keeps
 * its place on the paint and on the stage.
 */
export function rebaseMeshes(start: Project, from: Image, to: Image): Project {
  const [was, now] = [from, to].map((image) => concat(moveOf(image), pixelsToPoints(image)))
  const [change, back] = [concat(now, invert(was) ?? IDENTITY), concat(was, invert(now) ?? IDENTITY)]
  return start.parts.reduce((project, part) => {
    if (part.type !== 'mesh' || part.image !== from.id) return project
    const fields = { ...decompose(concat(compose(part), back), part), ...inSpace(part, change, from, to) }
    return mapDeforms(patch(project, 'parts', part.id, fields), part.id, (offsets) => mapOffsets(offsets, change))
  }, start)
}
