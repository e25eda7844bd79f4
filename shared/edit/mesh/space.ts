/** Where a mesh lies: on its image, and in the world. */
import { InputError } from '../../errors'
import { apply, applyToVector, compose, concat, invert, type Matrix } from '../../math/affine'
import { add, ORIGIN, subtract, type Point } from '../../math/point'
import { pointsOf } from '../../math/polygon'
import { locate } from '../../mesh/locate'
import { findMesh } from '../../model/parts/mesh'
import { get } from '../../model/query'
import type { Id, Image, Mesh, Project } from '../../model/types'
import { positionsOf } from '../../pose/compile/geometry'
import type { Posed } from '../../pose/posed'
import { storable } from '../records'
import { rowsOf, sumOf, type Row } from './weight-table'

export function getMesh(project: Project, id: Id): Mesh {
  const mesh = findMesh(project, id)
  if (!mesh) throw new Error(`No mesh has the id "${id}"`)
  return mesh
}

export const isWeighted = (mesh: Mesh | undefined): mesh is Mesh => mesh !== undefined && mesh.bones.length > 0

export const storableCoordinate = (value: number): number => storable(Math.round(value * 1e3) / 1e3)

export const pairsFor = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [x, y])

/** Offsets as the document holds them: none if all are 0. */
export function storableOffsets(pairs: readonly number[]): number[] {
  const rounded = pairs.map(storableCoordinate)
  return rounded.some((value) => value !== 0) ? rounded : []
}

export const mapOffsets = (pairs: readonly number[], m: Matrix): number[] =>
  storableOffsets(pairsFor(pointsOf(pairs).map((offset) => applyToVector(m, offset))))

/** From an image's pixels, y down, to the `points` of its meshes. */
export function pixelsToPoints({ x, y, movedX, movedY, width, height, scale }: Image): Matrix {
  return [scale, 0, 0, -scale, x - movedX - (width * scale) / 2, y - movedY + (height * scale) / 2]
}

/** The vertices in the mesh's own space, before any deform key. */
export const verticesOf = ({ images }: Project, mesh: Mesh): number[] => positionsOf(mesh, get(images, mesh.image))

/** From a mesh's space to the world. Where it has bones, this is how the first of them holds it. */
export function meshWorld(posed: Posed, mesh: Mesh): Matrix {
  const first = mesh.bones.at(0)
  return first ? concat(posed.world(first.bone), first.bind) : concat(posed.slotWorld(mesh.slot), compose(mesh))
}

/** A mesh as it is posed, whether it shows or not. */
export class PosedMesh {
  /** In the world. */
  readonly vertices: readonly Point[]
  private readonly spaces: readonly Matrix[]

  constructor(
    readonly posed: Posed,
    readonly mesh: Mesh,
  ) {
    const deform = pointsOf(posed.deform(mesh.id))
    this.spaces = posed.vertexSpaces(get(posed.rig.parts, mesh.id))
    this.vertices = pointsOf(verticesOf(posed.project, mesh)).map((vertex, i) =>
      apply(this.spaces[i], add(vertex, deform[i] ?? ORIGIN)),
    )
  }

  /** The change in the mesh's space that moves a vertex by a world vector. */
  toOwn(vertex: number, vector: Point): Point {
    const back = invert(this.spaces[vertex])
    if (!back) throw new InputError(`“${this.mesh.name}” cannot be edited while its scale is 0.`)
    return applyToVector(back, vector)
  }

  toWorld(vertex: number, offset: Point): Point {
    return applyToVector(this.spaces[vertex], offset)
  }

  /** The place on the paint that shows at a world point, or would if the mesh reached that far. */
  pointAt(world: Point): Point {
    const place = this.placeOf(world)
    const [near, point] = [pairsFor(this.vertices), this.mesh.points].map((pairs) => mixPairs(pairs, place))
    return add(point, this.toOwn(place.corners[indexOfMost(place.shares)], subtract(world, near)))
  }

  /** The bone that has the most weight at a world point. */
  boneAt(world: Point): Id | undefined {
    const row = mixRows(rowsOf(this.mesh), this.placeOf(world))
    return this.mesh.bones.at(indexOfMost(row))?.bone
  }

  covers(world: Point): boolean {
    return this.placeOf(world).inside
  }

  private placeOf(world: Point): Blend & { inside: boolean } {
    return locate(pairsFor(this.vertices), this.mesh.triangles, world) ?? { corners: [0], shares: [1], inside: false }
  }
}

const indexOfMost = (values: readonly number[]): number => values.indexOf(Math.max(...values))

/** A place among a mesh's vertices. */
export interface Blend {
  readonly corners: readonly number[]
  readonly shares: readonly number[]
}

export function mixPairs(pairs: readonly number[], { corners, shares }: Blend): Point {
  const along = (axis: number): number =>
    corners.reduce((sum, corner, k) => sum + (pairs[corner * 2 + axis] ?? 0) * shares[k], 0)
  return { x: along(0), y: along(1) }
}

export function mixRows(rows: readonly Row[], { corners, shares }: Blend): Row {
  return (rows.at(0) ?? []).map((_, bone) => sumOf(corners.map((corner, k) => rows[corner][bone] * shares[k])))
}
