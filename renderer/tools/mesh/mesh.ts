import { reshape } from '../../../shared/edit/mesh/reshape'
import type { PosedMesh } from '../../../shared/edit/mesh/space'
import { addEdge, addVertex, deleteEdge } from '../../../shared/edit/mesh/topology'
import { shareAlong } from '../../../shared/math/plane'
import { lerp, type Point } from '../../../shared/math/point'
import { pointsOf } from '../../../shared/math/polygon'
import type { Shape } from '../../../shared/mesh/shape'
import type { Feedback, Gesture, Pointer } from '../../editor/input/gesture'
import { deleteVertices } from '../../editor/rig/mesh-edits'
import { icons } from '../../ui/icons'
import type { Tool, ToolContext } from '../common/tool'
import { chooseArt, edgeAt, hoverArt, selectVertices, vertexAt } from './mesh-picking'
import { dragVertices } from './move-vertices'

interface Mode {
  readonly hint: string
  hover(editor: ToolContext, placed: PosedMesh, pointer: Pointer): Feedback
  press(editor: ToolContext, placed: PosedMesh, pointer: Pointer): Gesture
}

const move: Mode = {
  hint: 'Drag a vertex to move it, or a box to select several. [ and ] change how far a move reaches.',
  hover(editor, placed, pointer) {
    const vertex = vertexAt(editor, placed, pointer.world)
    if (vertex === undefined) return editor.meshing.vertices.size > 0 ? {} : hoverArt(editor, pointer)
    const ring = { centre: editor.camera.toScreen(placed.vertices[vertex]), radius: editor.meshing.softness }
    return { cursor: 'move', vertices: [vertex], ring }
  },
  press(editor, placed, pointer) {
    const { meshing } = editor
    const vertex = vertexAt(editor, placed, pointer.world)
    const selecting = selectVertices(editor, placed, pointer)
    if (vertex === undefined) return selecting
    if (!meshing.vertices.has(vertex)) meshing.selectVertices([...(pointer.shift ? meshing.vertices : []), vertex])
    return { ...dragVertices(editor, pointer), click: selecting.click }
  },
}

/** With vertices selected, a drag anywhere turns or scales them. */
const pivoting = (verb: string): Mode => ({
  hint: `Select vertices with a box, then drag to ${verb} them. Shift-drag selects more; a click selects none.`,
  hover: (editor, placed, pointer) =>
    editor.meshing.vertices.size > 0 ? { cursor: 'grab' } : move.hover(editor, placed, pointer),
  press(editor, placed, pointer) {
    const selecting = selectVertices(editor, placed, pointer)
    if (editor.meshing.vertices.size === 0 || pointer.shift) return selecting
    return { ...dragVertices(editor, pointer), click: selecting.click }
  },
})

/** The vertex at a world point, and the shape that has it: one that is there, or a new one, on an edge if one is near. */
function vertexFor(
  editor: ToolContext,
  placed: PosedMesh,
  shape: Shape,
  world: Point,
): { shape: Shape; vertex: number } {
  const known = vertexAt(editor, placed, world)
  if (known !== undefined) return { shape, vertex: known }
  const edge = edgeAt(editor, placed, world)
  const points = pointsOf(shape.points)
  const point = edge
    ? lerp(points[edge.from], points[edge.to], shareAlong(world, placed.vertices[edge.from], placed.vertices[edge.to]))
    : placed.pointAt(world)
  return { shape: addVertex({ ...placed.mesh, ...shape }, point, edge), vertex: points.length }
}

const add: Mode = {
  hint: 'Click to add a vertex; outside the mesh, it draws the outline out. Drag to add an edge that stays.',
  hover(editor, placed, { world }) {
    const [vertex, edge] = [vertexAt(editor, placed, world), edgeAt(editor, placed, world)]
    return { cursor: 'crosshair', vertices: vertex === undefined ? edge && [edge.from, edge.to] : [vertex] }
  },
  press(editor, placed, start) {
    const { meshing } = editor
    const { id } = placed.mesh
    const first = vertexFor(editor, placed, placed.mesh, start.world)
    let end = start
    function commit(label: string, shape: Shape, vertex: number): void {
      editor.edits.apply(label, (project) => {
        const made = reshape(project, id, shape)
        meshing.selectVertices([made.places.get(vertex) ?? []].flat(), made.project)
        return made.project
      })
    }
    return {
      click: () => commit('Add vertex', first.shape, first.vertex),
      drag(pointer) {
        end = pointer
        const to = vertexAt(editor, placed, pointer.world)
        const link = [placed.vertices[first.vertex] ?? start.world, placed.vertices[to ?? -1] ?? pointer.world] as const
        return { link, cursor: 'crosshair', vertices: to === undefined ? undefined : [to] }
      },
      done() {
        const last = vertexFor(editor, placed, first.shape, end.world)
        commit('Add edge', addEdge(last.shape, first.vertex, last.vertex), last.vertex)
      },
    }
  },
}

const remove: Mode = {
  hint: 'Click a vertex or an edge to delete it, or drag a box round vertices.',
  hover(editor, placed, pointer) {
    const { vertices } = add.hover(editor, placed, pointer)
    return vertices ? { cursor: 'pointer', vertices } : hoverArt(editor, pointer)
  },
  press(editor, placed, pointer) {
    const [vertex, edge] = [vertexAt(editor, placed, pointer.world), edgeAt(editor, placed, pointer.world)]
    const { mesh } = placed
    return {
      ...selectVertices(editor, placed, { ...pointer, shift: false }),
      done: () => deleteVertices(editor),
      click() {
        if (vertex !== undefined) deleteVertices(editor, new Set([vertex]))
        else if (edge)
          editor.edits.apply('Delete edge', (project) => reshape(project, mesh.id, deleteEdge(mesh, edge)).project)
        else chooseArt(editor, pointer).click?.()
      },
    }
  },
}

const MODES = { move, add, delete: remove, turn: pivoting('turn'), scale: pivoting('scale') }

const modeOf = ({ mode, meshing }: ToolContext): Mode => MODES[mode === 'rig' ? meshing.shaping : meshing.deforming]

export const meshTool: Tool = {
  id: 'mesh',
  name: 'Mesh',
  icon: icons.mesh,
  key: 'Q',
  also: 'vertex vertices edge deform warp ffd',
  modes: ['rig', 'animate'],
  hint(editor) {
    const { placed, part } = editor.meshing
    if (placed) return modeOf(editor).hint
    return part?.type === 'sprite'
      ? `${part.name} is stiff. Make it a mesh, in the inspector.`
      : 'Click the art to work on.'
  },
  hover(editor, pointer) {
    const { placed } = editor.meshing
    return placed ? modeOf(editor).hover(editor, placed, pointer) : hoverArt(editor, pointer)
  },
  press(editor, pointer) {
    const { placed } = editor.meshing
    if (!placed) return chooseArt(editor, pointer)
    editor.meshing.focus()
    return modeOf(editor).press(editor, placed, pointer)
  },
}
