import { followsOf } from '../../shared/edit/follow'
import { driverOf } from '../../shared/edit/pose'
import { add, distance, multiply, subtract, type Point } from '../../shared/math/point'
import { chainsOf, find, isIk, isLed, turnedBy } from '../../shared/model/query'
import type { Bone } from '../../shared/model/types'
import { unkeyedAt } from '../../shared/pose/posed'
import { boneHalfWidth, colourOf, isIkTarget, JOINT_RADIUS, TARGET_RADIUS } from '../tools/bone-look'
import { visibleBones } from '../tools/picking'
import type { Scene } from './pen'
import { weightColour } from './weight-colours'

function boneOutline(joint: Point, tip: Point): Point[] {
  const length = distance(joint, tip)
  const half = boneHalfWidth(length)
  const along = multiply(subtract(tip, joint), 1 / length)
  const shoulder = add(joint, multiply(along, Math.min(half * 2, length / 3)))
  const across = { x: -along.y * half, y: along.x * half }
  return [joint, add(shoulder, across), tip, subtract(shoulder, across)]
}

/** A bone that has a colour shows that a constraint moves it by its joint alone. */
function drawBone({ editor, pen, palette, lit }: Scene, { id, length, parent }: Bone, selected: boolean): void {
  const { posed, project, camera, playback, view, meshing } = editor
  const [joint, tip] = [camera.toScreen(posed.joint(id)), camera.toScreen(posed.tip(id))]
  const isTarget = isIkTarget(project, id)
  const isLit = selected || lit.has(id)
  const role = isTarget || driverOf(posed, id) || isLed(project, id) ? palette.ik : null
  const { placed, isWeighing } = meshing
  const weight = placed && isWeighing ? weightColour(placed.mesh, id) : undefined
  const colour = weight ?? (selected ? palette.accent : (colourOf(project, id) ?? role ?? palette.bone))
  const alpha = isLit || weight ? 1 : placed ? 0.25 : playback.playing || view.locked.has(id) ? 0.35 : 0.9
  if (selected && parent !== null && !isTarget && !weight)
    pen.line([camera.toScreen(posed.tip(parent)), joint], { stroke: colour, alpha: 0.5, dashed: true })
  if (length > 0 && distance(joint, tip) > 1) {
    pen.polygon(boneOutline(joint, tip), {
      fill: colour,
      fillAlpha: isLit ? 0.75 : 0.42,
      stroke: weight && selected ? palette.bone : colour,
      width: weight && selected ? 2 : 1,
      alpha,
    })
  }
  const stroke = selected || weight ? colour : (role ?? colour)
  if (!isTarget)
    return pen.circle(joint, JOINT_RADIUS, { fill: isLit ? colour : palette['bone-edge'], stroke, width: 1.25, alpha })
  pen.circle(joint, TARGET_RADIUS, {
    fill: stroke,
    fillAlpha: isLit ? 0.55 : 0.2,
    stroke,
    width: 2,
    alpha: Math.min(alpha + 0.2, 1),
  })
  pen.circle(joint, 2, { fill: stroke, alpha })
}

export function drawBones(scene: Scene): void {
  const { editor, pen, palette } = scene
  const { project, posed, camera, selection, meshing } = editor
  const chains = selection
    .flatMap((id) => find(project.constraints, id) ?? [])
    .flatMap((constraint) => (isIk(constraint) ? [...turnedBy(constraint), constraint.target] : constraint.bones))
  const selected = new Set([...selection, ...chains, meshing.placed && meshing.isWeighing ? meshing.bone : undefined])
  const bones = visibleBones(editor)
  const layerOf = ({ id }: Bone): number => Number(isIkTarget(project, id)) * 2 + Number(selected.has(id))
  for (const { bones: chain, target } of chainsOf(project).filter((ik) => find(bones, ik.target))) {
    const gap = [posed.tip(chain[chain.length - 1]), posed.joint(target)].map((point) => camera.toScreen(point))
    if (distance(gap[0], gap[1]) > TARGET_RADIUS) pen.line(gap, { stroke: palette.ik, alpha: 0.7, dashed: true })
  }
  for (const { bones: led, target } of followsOf(project).filter((follow) => find(bones, follow.target))) {
    const leader = camera.toScreen(posed.joint(target))
    pen.square(leader, 15, {
      stroke: selected.has(target) ? palette.accent : palette.ik,
      width: 1.5,
      alpha: meshing.placed ? 0.1 : 1,
    })
    for (const bone of led.filter((id) => selected.has(id) || selected.has(target))) {
      pen.line([camera.toScreen(posed.joint(bone)), leader], { stroke: palette.ik, dashed: true })
    }
  }
  for (const bone of bones.toSorted((a, b) => layerOf(a) - layerOf(b))) drawBone(scene, bone, selected.has(bone.id))
  for (const target of new Set(unkeyedAt(project, posed.moment).map((value) => value.target))) {
    if (find(bones, target))
      pen.circle(camera.toScreen(posed.joint(target)), 12, { stroke: palette.warning, width: 1.5, dashed: true })
  }
}
