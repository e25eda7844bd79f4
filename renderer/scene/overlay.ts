/** Draws all that lies over the art: bones, IK targets, outlines, handles and the current tool's feedback. */
import { driverOf } from '../../shared/edit/pose'
import { add, distance, lerp, multiply, subtract, type Point } from '../../shared/math/point'
import { fileNameOf } from '../../shared/model/paths'
import { find, get } from '../../shared/model/query'
import type { Bone, Id } from '../../shared/model/types'
import { paintedCorners } from '../../shared/pose/outline'
import type { Editor } from '../editor/editor.svelte'
import { boneHalfWidth, gizmoOf, isIkTarget, JOINT_RADIUS, RING_RADIUS, TARGET_RADIUS } from '../tools/gizmo'
import type { Palette } from './palette'
import { Pen } from './pen'

interface Scene {
  readonly editor: Editor
  readonly pen: Pen
  readonly palette: Palette
}

function drawArtOutlines({ editor, pen, palette }: Scene): void {
  const { posed, project, camera, selection, tools } = editor
  for (const shown of posed.shownParts()) {
    const selected = selection.includes(shown.slot)
    if (!selected && tools.feedback.highlight !== shown.slot) continue
    const corners = paintedCorners(project, shown).map((corner) => camera.toScreen(corner))
    pen.polygon(corners, { stroke: palette.accent, alpha: selected ? 1 : 0.7 })
  }
}

function drawMissingArt({ editor: { posed, project, camera, art }, pen, palette }: Scene): void {
  for (const shown of posed.shownParts()) {
    const image = get(project.images, shown.part.image)
    const corners = art.isMissing(image)
      ? paintedCorners(project, shown, Infinity).map((corner) => camera.toScreen(corner))
      : []
    if (corners.length === 0) continue
    pen.polygon(corners, { stroke: palette.danger, dashed: true })
    pen.label(fileNameOf(image.layer?.path ?? image.path), lerp(corners[0], corners[2], 0.5), palette.danger)
  }
}

function boneOutline(joint: Point, tip: Point): Point[] {
  const length = distance(joint, tip)
  const half = boneHalfWidth(length)
  const along = multiply(subtract(tip, joint), 1 / length)
  const shoulder = add(joint, multiply(along, Math.min(half * 2, length / 3)))
  const across = { x: -along.y * half, y: along.x * half }
  return [joint, add(shoulder, across), tip, subtract(shoulder, across)]
}

function drawBone({ editor, pen, palette }: Scene, { id, length, parent }: Bone, selected: boolean): void {
  const { posed, camera, tools, playback } = editor
  const [joint, tip] = [camera.toScreen(posed.joint(id)), camera.toScreen(posed.tip(id))]
  const isTarget = isIkTarget(editor.project, id)
  const lit = selected || tools.feedback.highlight === id
  const colour = selected ? palette.accent : isTarget || driverOf(posed, id) ? palette.ik : palette.bone
  const alpha = lit ? 1 : playback.playing ? 0.35 : 0.9
  if (selected && parent !== null && !isTarget)
    pen.line([camera.toScreen(posed.tip(parent)), joint], { stroke: colour, alpha: 0.5, dashed: true })
  if (length > 0 && distance(joint, tip) > 1) {
    pen.polygon(boneOutline(joint, tip), { fill: colour, fillAlpha: lit ? 0.75 : 0.42, stroke: colour, alpha })
  }
  if (!isTarget)
    return pen.circle(joint, JOINT_RADIUS, {
      fill: lit ? colour : palette['bone-edge'],
      stroke: colour,
      width: 1.25,
      alpha,
    })
  pen.circle(joint, TARGET_RADIUS, {
    fill: colour,
    fillAlpha: lit ? 0.55 : 0.2,
    stroke: colour,
    width: 2,
    alpha: Math.min(alpha + 0.2, 1),
  })
  pen.circle(joint, 2, { fill: colour, alpha })
}

function drawBones(scene: Scene): void {
  const { editor, pen, palette } = scene
  const { project, posed, camera, selection, showBones } = editor
  const chains = selection
    .flatMap((id) => find(project.constraints, id) ?? [])
    .flatMap((ik) => [...ik.bones, ik.target])
  const selected = new Set<Id>([...selection, ...chains])
  const layerOf = ({ id }: Bone): number => Number(isIkTarget(editor.project, id)) * 2 + Number(selected.has(id))
  for (const { bones, target } of showBones ? project.constraints : []) {
    const gap = [posed.tip(bones[bones.length - 1]), posed.joint(target)].map((point) => camera.toScreen(point))
    if (distance(gap[0], gap[1]) > TARGET_RADIUS) pen.line(gap, { stroke: palette.ik, alpha: 0.7, dashed: true })
  }
  for (const bone of project.bones.toSorted((a, b) => layerOf(a) - layerOf(b))) {
    if (showBones || selected.has(bone.id)) drawBone(scene, bone, selected.has(bone.id))
  }
}

function drawGizmo({ editor, pen, palette }: Scene): void {
  const gizmo = gizmoOf(editor)
  const handle = { fill: palette.bone, stroke: palette.accent, width: 1.25 }
  if (gizmo?.kind === 'bone') {
    if (!driverOf(editor.posed, gizmo.id))
      pen.circle(gizmo.joint, RING_RADIUS, { stroke: palette.accent, width: 1.5, alpha: 0.9 })
    else pen.line([gizmo.joint, gizmo.scale], { stroke: palette.accent, alpha: 0.7 })
    pen.square(gizmo.scale, 7, handle)
    if (gizmo.tip) pen.circle(gizmo.tip, 3, handle)
  } else if (gizmo) {
    pen.line([gizmo.top, gizmo.knob], { stroke: palette.accent })
    pen.circle(gizmo.knob, 4, handle)
    for (const corner of gizmo.corners) pen.square(corner, 7, handle)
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
  if (!box) return
  const { minX, minY, maxX, maxY } = box
  const corners = [
    { x: minX, y: minY },
    { x: maxX, y: minY },
    { x: maxX, y: maxY },
    { x: minX, y: maxY },
  ]
  pen.polygon(corners, { fill: palette.accent, fillAlpha: 0.1, stroke: palette.accent })
}

export function drawOverlay(canvas: HTMLCanvasElement, editor: Editor, palette: Palette, pixelRatio: number): void {
  const context = canvas.getContext('2d')
  if (!context) return
  const { size } = editor.camera
  const [width, height] = [Math.round(size.x * pixelRatio), Math.round(size.y * pixelRatio)]
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
  context.reset()
  context.scale(pixelRatio, pixelRatio)
  context.font = palette.font
  const scene = { editor, palette, pen: new Pen(context, palette['bone-edge']) }
  for (const draw of [drawArtOutlines, drawBones, drawMissingArt, drawGizmo, drawFeedback]) draw(scene)
}
