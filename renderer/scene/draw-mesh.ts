/** Draws the mesh that the Mesh and Weights tools work on. */
import { softShares } from '../../shared/edit/mesh/move'
import { edgesOf, type Edge } from '../../shared/edit/mesh/topology'
import type { Point } from '../../shared/math/point'
import { pivotOfVertices } from '../tools/mesh/move-vertices'
import type { Scene } from './scene'

export function drawEdges({ editor: { meshing, camera, tools }, pen, palette }: Scene): void {
  const { placed, isWeighing } = meshing
  if (!placed || (isWeighing && meshing.overlay === 'none')) return
  const points = placed.vertices.map((vertex) => camera.toScreen(vertex))
  const edges = edgesOf(placed.mesh)
  const linesOf = (kind: Edge['kind']): [Point, Point][] =>
    edges.filter((edge) => edge.kind === kind).map(({ from, to }) => [points[from], points[to]])
  pen.lines(linesOf('free'), { stroke: palette.bone, alpha: isWeighing ? 0.22 : 0.6 })
  pen.lines(linesOf('kept'), {
    stroke: isWeighing ? palette.bone : palette.warning,
    width: 1.25,
    alpha: isWeighing ? 0.3 : 1,
  })
  pen.lines(linesOf('outline'), {
    stroke: isWeighing ? palette.bone : palette.accent,
    width: 1.25,
    alpha: isWeighing ? 0.5 : 1,
  })
  const lit = tools.feedback.vertices?.flatMap((vertex) => points[vertex] ?? [])
  if (lit?.length === 2) pen.line(lit, { stroke: palette.bone, width: 2 })
}

export function drawVertices({ editor: { meshing, camera, tools, moment }, pen, palette }: Scene): void {
  const { placed, vertices: chosen, softness, isWeighing, deforming } = meshing
  if (!placed) return
  const { vertices: lit = [], ring } = tools.feedback
  const shares = softShares(placed.vertices, chosen, isWeighing ? 0 : softness / camera.zoom)
  const edge = { stroke: palette['bone-edge'], width: 0.25 }
  placed.vertices.forEach((vertex, i) => {
    if (isWeighing && meshing.overlay === 'none' && meshing.brush !== 'select' && shares[i] === 0) return
    const point = camera.toScreen(vertex)
    const radius = (lit.length === 1 && lit[0] === i ? 5 : isWeighing ? 1.75 : 2.5) + shares[i] * 1.5
    pen.circle(point, radius, { fill: palette.bone, ...edge })
    if (shares[i] > 0)
      pen.circle(point, radius, {
        fill: palette.accent,
        fillAlpha: Math.sqrt(shares[i]),
      })
  })
  const pivot = moment && !isWeighing && deforming !== 'move' ? pivotOfVertices(placed, chosen) : null
  if (pivot) pen.square(camera.toScreen(pivot), 7, { stroke: palette.key, width: 1.5 })
  if (ring && ring.radius > 0)
    pen.circle(ring.centre, ring.radius, { stroke: palette.bone, alpha: 0.9, dashed: !isWeighing })
}
