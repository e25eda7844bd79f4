/** Draws all that lies over the art: bones, IK targets, outlines, handles and the current tool's feedback. */
import { lerp } from '../../shared/math/point'
import { pointsOf } from '../../shared/math/polygon'
import { isArt } from '../../shared/model/parts'
import { fileNameOf } from '../../shared/model/paths'
import { find, get } from '../../shared/model/query'
import { paintedCorners } from '../../shared/pose/outline'
import { artLookOf, shapeLookOf } from '../kinds/parts'
import { visibleShapes } from '../tools/common/picking'
import type { Palette } from '../ui/canvas/palette'
import { Pen, startDrawing } from '../ui/canvas/pen'
import { drawBones } from './draw-bones'
import { drawGizmo } from './draw-gizmo'
import { drawEdges, drawVertices } from './draw-mesh'
import type { OverlayContext, Scene } from './scene'

function drawArtOutlines({ editor, pen, palette, lit }: Scene): void {
  const { project, camera, meshing } = editor
  const { visibleArt } = editor.stage
  const selection = new Set(editor.selection.ids)
  for (const shown of visibleArt) {
    const selected = selection.has(shown.slot)
    if ((!selected && !lit.has(shown.slot)) || shown.slot === meshing.placed?.mesh.slot) continue
    const part = find(project.parts, shown.part.id)
    for (const loop of part && isArt(part) ? artLookOf(part).outline(part, shown, project) : []) {
      pen.polygon(
        loop.map((corner) => camera.toScreen(corner)),
        { stroke: palette.accent, alpha: selected ? 1 : 0.7 },
      )
    }
  }
}

function drawShapes({ editor, pen, palette, lit }: Scene): void {
  for (const { slot, part, vertices } of visibleShapes(editor)) {
    const selected = editor.selection.has(slot)
    const isLit = selected || lit.has(slot)
    const colour = selected ? palette.accent : palette.shape
    const corners = pointsOf(vertices).map((corner) => editor.camera.toScreen(corner))
    shapeLookOf(part).draw(pen, corners, colour, isLit)
  }
}

function drawMissingArt({ editor: { stage, project, camera, art }, pen, palette }: Scene): void {
  for (const shown of stage.visibleArt.filter(({ part }) => art.missingImages.has(part.image))) {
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

function drawMotionPaths({ editor: { stage, camera, playback }, pen, palette }: Scene): void {
  for (const { points, keyed } of stage.motionPaths) {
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

export function drawOverlay(
  canvas: HTMLCanvasElement,
  editor: OverlayContext,
  palette: Palette,
  pixelRatio: number,
): void {
  const context = startDrawing(canvas, editor.camera.size, pixelRatio)
  if (!context || editor.preview.isOn) return
  context.font = palette.font
  const { highlight, chain = [] } = editor.tools.feedback
  const lit = new Set([highlight, editor.panels.pointedAt, ...chain])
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
