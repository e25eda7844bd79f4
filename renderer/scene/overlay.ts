/** Draws all that lies over the art: bones, IK targets, outlines, handles and the current tool's feedback. */
import { add, lerp, multiply, subtract, unit, type Point } from '../../shared/math/point'
import { pointsOf } from '../../shared/math/polygon'
import { findMesh } from '../../shared/model/parts/mesh'
import { fileNameOf } from '../../shared/model/paths'
import { get } from '../../shared/model/query'
import { paintedCorners } from '../../shared/pose/outline'
import type { Editor } from '../editor/editor.svelte'
import { POINT_RADIUS } from '../tools/bone-look'
import { visibleShapes } from '../tools/picking'
import { drawBones } from './draw-bones'
import { drawGizmo } from './draw-gizmo'
import { drawEdges, drawVertices } from './draw-mesh'
import type { Palette } from './palette'
import { Pen, startDrawing, type Scene } from './pen'

function drawArtOutlines({ editor, pen, palette, lit }: Scene): void {
  const { visibleArt, project, camera, meshing } = editor
  const selection = new Set(editor.selection)
  for (const shown of visibleArt) {
    const selected = selection.has(shown.slot)
    if ((!selected && !lit.has(shown.slot)) || shown.slot === meshing.placed?.mesh.slot) continue
    const vertices = pointsOf(shown.vertices)
    const loops = findMesh(project, shown.part.id)?.outline.map((loop) => loop.map((vertex) => vertices[vertex]))
    for (const loop of loops ?? [paintedCorners(project, shown)]) {
      pen.polygon(
        loop.map((corner) => camera.toScreen(corner)),
        { stroke: palette.accent, alpha: selected ? 1 : 0.7 },
      )
    }
  }
}

function drawShapes({ editor, pen, palette, lit }: Scene): void {
  for (const { slot, part, vertices } of visibleShapes(editor)) {
    const selected = editor.selection.includes(slot)
    const isLit = selected || lit.has(slot)
    const colour = selected ? palette.accent : palette.shape
    const ink = { fill: colour, fillAlpha: isLit ? 0.16 : 0, stroke: colour, alpha: isLit ? 1 : 0.6 }
    const corners = pointsOf(vertices).map((corner) => editor.camera.toScreen(corner))
    if (part.type === 'polygon') {
      pen.polygon(corners, { ...ink, dashed: !isLit })
      continue
    }
    const along = unit(subtract(corners[1], corners[0]))
    const out = (ahead: number, aside: number): Point =>
      add(
        corners[0],
        multiply({ x: along.x * ahead - along.y * aside, y: along.y * ahead + along.x * aside }, POINT_RADIUS),
      )
    pen.polygon([out(2.2, 0), out(0, 0.9), out(-0.9, 0), out(0, -0.9)], {
      ...ink,
      fillAlpha: 0.6,
      alpha: isLit ? 1 : 0.85,
    })
  }
}

function drawMissingArt({ editor: { visibleArt, project, camera, missingImages }, pen, palette }: Scene): void {
  for (const shown of visibleArt.filter(({ part }) => missingImages.has(part.image))) {
    const image = get(project.images, shown.part.image)
    const corners = paintedCorners(project, shown, Infinity).map((corner) => camera.toScreen(corner))
    if (corners.length === 0) continue
    pen.polygon(corners, { stroke: palette.danger, dashed: true })
    pen.label(fileNameOf(image.layer?.path ?? image.path), lerp(corners[0], corners[2], 0.5), palette.danger)
  }
}

function drawFeedback({ editor: { tools, camera }, pen, palette }: Scene): void {
  const { link, snap, box } = tools.feedback
  if (link)
    pen.line(
      link.map((point) => camera.toScreen(point)),
      { stroke: palette.accent, dashed: true },
    )
  if (snap) pen.circle(camera.toScreen(snap), 8, { stroke: palette.accent, width: 2 })
  if (box) pen.box(box, { fill: palette.accent, fillAlpha: 0.1, stroke: palette.accent })
}

function drawMotionPaths({ editor: { motionPaths, camera, playback }, pen, palette }: Scene): void {
  for (const { points, keyed } of motionPaths) {
    const dots = points.map((point) => camera.toScreen(point))
    pen.line(dots, { stroke: palette.warning, width: 1.5 })
    dots.forEach((dot, frame) =>
      pen.circle(dot, keyed.has(frame) ? 4.25 : 2.25, {
        fill: keyed.has(frame) ? palette.key : palette.bone,
        stroke: palette['bone-edge'],
        width: 0.5,
      }),
    )
    if (dots[playback.frame]) pen.circle(dots[playback.frame], 7, { stroke: palette.bone, width: 1.5 })
  }
}

export function drawOverlay(canvas: HTMLCanvasElement, editor: Editor, palette: Palette, pixelRatio: number): void {
  const context = startDrawing(canvas, editor.camera.size, pixelRatio)
  if (!context || editor.preview.isOn) return
  context.font = palette.font
  const { highlight, chain = [] } = editor.tools.feedback
  const lit = new Set([highlight, editor.pointedAt, ...chain])
  const scene = { editor, palette, lit, pen: new Pen(context, palette['bone-edge']) }
  for (const draw of [
    drawArtOutlines,
    drawShapes,
    drawEdges,
    drawBones,
    drawVertices,
    drawMissingArt,
    drawGizmo,
    drawMotionPaths,
    drawFeedback,
  ])
    draw(scene)
}
