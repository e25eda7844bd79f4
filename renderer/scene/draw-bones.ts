import { driverOf } from '../../shared/edit/pose'
import { apply, concat, originOf } from '../../shared/math/affine'
import type { Point } from '../../shared/math/point'
import { isLed } from '../../shared/model/constraints'
import { find } from '../../shared/model/query'
import type { Bone } from '../../shared/model/types'
import { unkeyedAt } from '../../shared/pose/posed'
import { boneHalfWidth, colourOf, JOINT_RADIUS, TARGET_RADIUS } from '../kinds/bones'
import { bonesOfConstraint, constraintLookOf, isTargetBone } from '../kinds/constraints'
import { visibleBones } from '../tools/common/picking'
import type { Scene } from './scene'
import { weightColour } from './weight-colours'

/** A bone on the screen. */
interface Placed {
  readonly joint: Point
  readonly tip: Point
}

interface Look {
  readonly colour: string
  /** That of its joint. A bone that has a colour shows by this alone that a constraint moves it. */
  readonly ring: string
  readonly alpha: number
  readonly isLit: boolean
  readonly isTarget: boolean
  readonly isSelected: boolean
  readonly isPainted: boolean
}

function traceBone(path: CanvasPath, { joint, tip }: Placed): void {
  const [x, y] = [tip.x - joint.x, tip.y - joint.y]
  const length = Math.sqrt(x * x + y * y)
  if (length <= 1) return
  const half = boneHalfWidth(length) / length
  const shoulder = Math.min(half * 2, 1 / 3)
  path.moveTo(joint.x, joint.y)
  path.lineTo(joint.x + x * shoulder - y * half, joint.y + y * shoulder + x * half)
  path.lineTo(tip.x, tip.y)
  path.lineTo(joint.x + x * shoulder + y * half, joint.y + y * shoulder - x * half)
  path.lineTo(joint.x, joint.y)
}

const traceJoint =
  (radius: number) =>
  (path: CanvasPath, { joint: { x, y } }: Placed): void => {
    path.moveTo(x + radius, y)
    path.arc(x, y, radius, 0, 2 * Math.PI)
  }

function drawAlike(
  { pen, palette }: Scene,
  bones: readonly Placed[],
  { colour, ring, alpha, isLit, isTarget, isPainted }: Look,
): void {
  const edge = isPainted ? { stroke: palette.bone, width: 2 } : { stroke: colour }
  pen.shapes(bones, traceBone, { fill: colour, fillAlpha: isLit ? 0.75 : 0.42, ...edge, alpha })
  if (!isTarget)
    return pen.shapes(bones, traceJoint(JOINT_RADIUS), {
      fill: isLit ? colour : palette['bone-edge'],
      stroke: ring,
      width: 1.25,
      alpha,
    })
  pen.shapes(bones, traceJoint(TARGET_RADIUS), {
    fill: ring,
    fillAlpha: isLit ? 0.55 : 0.2,
    stroke: ring,
    width: 2,
    alpha: Math.min(alpha + 0.2, 1),
  })
  pen.shapes(bones, traceJoint(2), { fill: ring, alpha })
}

/** Bones that look alike are painted together, a few dozen at a time: one huge path is slow to fill. */
const MOST_AT_ONCE = 48

function drawAll(scene: Scene, bones: readonly Bone[], selected: ReadonlySet<unknown>): void {
  const { editor, pen, palette, lit } = scene
  const { posed, project, camera, playback, view, meshing } = editor
  const [{ placed, isWeighing }, { playing }, { locked }, { size, view: toScreen }] = [meshing, playback, view, camera]
  const groups: { look: Look; bones: Placed[] }[] = []
  for (const { id, length, parent } of bones) {
    const world = concat(toScreen, posed.world(id))
    const [joint, tip] = [originOf(world), apply(world, { x: length, y: 0 })]
    const isAside = (axis: 'x' | 'y'): boolean =>
      Math.max(joint[axis], tip[axis]) < -2 * TARGET_RADIUS ||
      Math.min(joint[axis], tip[axis]) > size[axis] + 2 * TARGET_RADIUS
    if (isAside('x') || isAside('y')) continue
    const [isTarget, isSelected] = [isTargetBone(project, id), selected.has(id)]
    const isLit = isSelected || lit.has(id)
    const role = isTarget || driverOf(posed, id) || isLed(project, id) ? palette.ik : null
    const weight = placed && isWeighing ? weightColour(placed.mesh, id) : undefined
    const colour = weight ?? (isSelected ? palette.accent : (colourOf(project, id) ?? role ?? palette.bone))
    const ring = isSelected || weight ? colour : (role ?? colour)
    const alpha = isLit || weight ? 1 : placed ? 0.25 : playing || locked.has(id) ? 0.35 : 0.9
    if (isSelected && parent !== null && !isTarget && !weight)
      pen.line([camera.toScreen(posed.tip(parent)), joint], { stroke: colour, alpha: 0.5, dashed: true })
    const group = groups.findLast(
      ({ look }) =>
        look.colour === colour &&
        look.ring === ring &&
        look.alpha === alpha &&
        look.isLit === isLit &&
        look.isTarget === isTarget &&
        look.isSelected === isSelected,
    )
    if (group && group.bones.length < MOST_AT_ONCE) group.bones.push({ joint, tip })
    else
      groups.push({
        look: { colour, ring, alpha, isLit, isTarget, isSelected, isPainted: isSelected && !!weight },
        bones: [{ joint, tip }],
      })
  }
  const layerOf = ({ isTarget, isSelected }: Look): number => Number(isTarget) * 2 + Number(isSelected)
  for (const group of groups.sort((a, b) => layerOf(a.look) - layerOf(b.look)))
    drawAlike(scene, group.bones, group.look)
}

export function drawBones(scene: Scene): void {
  const { editor, pen, palette } = scene
  const { project, posed, camera, selection, meshing } = editor
  const chains = selection.ids.flatMap((id) => find(project.constraints, id) ?? []).flatMap(bonesOfConstraint)
  const selected = new Set([
    ...selection.ids,
    ...chains,
    meshing.placed && meshing.isWeighing ? meshing.bone : undefined,
  ])
  const bones = visibleBones(editor)
  const shown = new Set(bones.map(({ id }) => id))
  const toScreen = (world: Point): Point => camera.toScreen(world)
  const canvas = { pen, palette, posed, toScreen, shown, selected, isFaint: meshing.placed !== null }
  for (const constraint of project.constraints) constraintLookOf(constraint).draw(constraint, canvas)
  drawAll(scene, bones, selected)
  for (const target of new Set(unkeyedAt(project, posed.moment).map((value) => value.target))) {
    if (shown.has(target))
      pen.circle(camera.toScreen(posed.joint(target)), 12, { stroke: palette.warning, width: 1.5, dashed: true })
  }
}
