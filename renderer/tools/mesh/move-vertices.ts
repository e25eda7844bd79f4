/** Moving, turning and scaling the selected vertices, with those near them. */
import { deformVertices, slideVertices, softShares } from '../../../shared/edit/mesh/move'
import type { PosedMesh } from '../../../shared/edit/mesh/space'
import { InputError } from '../../../shared/errors'
import { about, scaling, translation, turning, type Matrix } from '../../../shared/math/affine'
import { boundsOf, centreOfBounds, distance, subtract, type Point } from '../../../shared/math/point'
import type { Project } from '../../../shared/model/types'
import type { Needs } from '../../editor/context'
import type { Gesture, Pointer, Step } from '../../editor/input/gesture'
import { snapTurn } from '../common/snapping'
import { poseGesture, turnTracker } from '../transform/transform'

type Context = Needs<
  | 'project'
  | 'posed'
  | 'mode'
  | 'moment'
  | 'edits'
  | 'selection'
  | 'playback'
  | 'view'
  | 'art'
  | 'camera'
  | 'stage'
  | 'meshing'
  | 'tools'
  | 'preferences'
>

export const vertexLabel = ({ moment, meshing }: Needs<'moment' | 'meshing'>): string =>
  moment ? 'Deform' : meshing.warps ? 'Warp art' : 'Move vertices'

/** Gives the document for a world transform of the selection. It refuses to put a vertex outside the outline. */
export function vertexMover(
  editor: Needs<'moment' | 'camera' | 'meshing'>,
  placed: PosedMesh,
): (change: Matrix) => Project {
  const { meshing, camera, moment } = editor
  const shares = softShares(placed.vertices, meshing.vertices, meshing.softness / camera.zoom)
  if (moment || meshing.warps) return (change) => deformVertices(placed, shares, change)
  return (change) => {
    const { project, places } = slideVertices(placed, shares, change)
    if (places.size < shares.length)
      throw new InputError('A vertex cannot leave the outline. Move the outline first, or delete the vertex.')
    return project
  }
}

export function pivotOfVertices({ vertices }: PosedMesh, chosen: ReadonlySet<number>): Point | null {
  const bounds = boundsOf(vertices.filter((_, i) => chosen.has(i)))
  return bounds && centreOfBounds(bounds)
}

function changesFrom(editor: Context, placed: PosedMesh, start: Pointer): (pointer: Pointer) => Matrix {
  const mode = editor.moment ? editor.meshing.deforming : 'move'
  const pivot = pivotOfVertices(placed, editor.meshing.vertices) ?? start.world
  const turnAt = turnTracker(pivot, start)
  return (pointer) => {
    if (mode === 'turn') return about(pivot, turning(snapTurn(editor, pointer, 0, turnAt(pointer))))
    if (mode === 'scale')
      return about(pivot, scaling(distance(pointer.world, pivot) / (distance(start.world, pivot) || 1)))
    const { x, y } = subtract(pointer.world, start.world)
    return pointer.shift ? (Math.abs(x) > Math.abs(y) ? translation(x, 0) : translation(0, y)) : translation(x, y)
  }
}

/** If a move is refused, the vertices stay at the last place that was allowed. */
export function dragVertices(editor: Context, start: Pointer): Gesture {
  const { meshing } = editor
  return poseGesture(editor, vertexLabel(editor), () => {
    const placed = meshing.placed as PosedMesh
    const [move, changeAt] = [vertexMover(editor, placed), changesFrom(editor, placed, start)]
    let project: Project | undefined
    return (pointer): Step => {
      try {
        project = move(changeAt(pointer))
        return { project, cursor: 'grabbing', hint: 'Shift keeps to one axis; Escape cancels.' }
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        return { project, cursor: 'not-allowed', hint: error.message }
      }
    }
  })
}
