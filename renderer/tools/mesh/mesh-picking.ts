/** What the Mesh and Weights tools share: finding vertices and edges, and choosing the art to work on. */
import type { PosedMesh } from '../../../shared/edit/mesh/space'
import { edgesOf, type Edge } from '../../../shared/edit/mesh/topology'
import { boundsOf, contains, distance, distanceToSegment, type Point } from '../../../shared/math/point'
import { get } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import type { Feedback, Gesture, Pointer } from '../../editor/input/gesture'
import { artAt } from '../common/picking'
import type { ToolContext } from '../common/tool'

/** In screen pixels. */
const VERTEX_REACH = 8
const EDGE_REACH = 5

function nearest<T>(things: readonly T[], gapOf: (thing: T) => number, reach: number): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, reach]
  for (const thing of things) {
    const gap = gapOf(thing)
    if (gap <= least) [best, least] = [thing, gap]
  }
  return best
}

export function vertexAt({ camera }: ToolContext, { vertices }: PosedMesh, world: Point): number | undefined {
  return nearest([...vertices.keys()], (vertex) => distance(vertices[vertex], world), VERTEX_REACH / camera.zoom)
}

export function edgeAt({ camera }: ToolContext, { mesh, vertices }: PosedMesh, world: Point): Edge | undefined {
  const gapOf = ({ from, to }: Edge): number => distanceToSegment(world, vertices[from], vertices[to])
  return nearest(edgesOf(mesh), gapOf, EDGE_REACH / camera.zoom)
}

/** The slot that a click would switch to. The mesh being edited comes first, even under other art. */
function otherArtAt(editor: ToolContext, { world }: Pointer): Id | undefined {
  const { placed, part } = editor.meshing
  const slot = placed?.covers(world) ? undefined : artAt(editor, world)?.id
  return slot === part?.slot ? undefined : slot
}

export function hoverArt(editor: ToolContext, pointer: Pointer): Feedback {
  const slot = otherArtAt(editor, pointer)
  return slot === undefined
    ? {}
    : { highlight: slot, hint: `Click to work on ${get(editor.project.slots, slot).name}.` }
}

export function chooseArt(editor: ToolContext, pointer: Pointer): Gesture {
  const slot = otherArtAt(editor, pointer)
  return { click: () => slot !== undefined && editor.selection.set([slot]) }
}

/** A click takes one vertex, and a box all within it. Shift adds to those that are selected. */
export function selectVertices(editor: ToolContext, placed: PosedMesh, start: Pointer): Gesture {
  const { meshing, camera } = editor
  const before = meshing.vertices
  const kept = start.shift ? [...before] : []
  const vertex = vertexAt(editor, placed, start.world)
  return {
    click() {
      if (vertex === undefined && before.size === 0) return chooseArt(editor, start).click?.()
      const others = kept.filter((other) => other !== vertex)
      meshing.selectVertices(vertex === undefined || others.length < kept.length ? others : [...others, vertex])
    },
    cancel: () => meshing.selectVertices(before),
    drag({ screen }) {
      const box = boundsOf([start.screen, screen]) ?? undefined
      const within = placed.vertices.flatMap((point, i) => (box && contains(box, camera.toScreen(point)) ? i : []))
      meshing.selectVertices([...kept, ...within])
      return { box }
    },
  }
}
