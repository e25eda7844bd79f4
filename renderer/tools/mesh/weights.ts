import { bindBones } from '../../../shared/edit/mesh/bind'
import { falloff } from '../../../shared/edit/mesh/move'
import type { PosedMesh } from '../../../shared/edit/mesh/space'
import { changeWeights, smoothWeights } from '../../../shared/edit/mesh/weights'
import { distance, distanceToSegment } from '../../../shared/math/point'
import { get } from '../../../shared/model/query'
import type { Id } from '../../../shared/model/types'
import type { Gesture, Pointer } from '../../editor/input/gesture'
import type { BrushMode } from '../../editor/state/meshing.svelte'
import { icons } from '../../ui/icons'
import { boneAt } from '../common/picking'
import type { Tool, ToolContext } from '../common/tool'
import { rotate, turnTracker } from '../transform/transform'
import { chooseArt, hoverArt, selectVertices, vertexAt } from './mesh-picking'

const LABELS = { add: 'Add weight', remove: 'Remove weight', smooth: 'Smooth weights' }

/** Shift smooths, and Alt swaps adding and removing. */
function brushFor({ meshing: { brush } }: ToolContext, { shift, alt }: Pointer): BrushMode {
  if (brush === 'select') return brush
  if (shift) return 'smooth'
  return alt && brush !== 'smooth' ? (brush === 'add' ? 'remove' : 'add') : brush
}

/** Each vertex gets the most that any part of the stroke gave it, so the result does not depend on the pointer's speed. */
function stroke(
  editor: ToolContext,
  { mesh, vertices, posed }: PosedMesh,
  bone: Id,
  brush: keyof typeof LABELS,
  start: Pointer,
): Gesture {
  const { brushRadius: radius, strength, vertices: chosen } = editor.meshing
  const reach = radius / editor.camera.zoom
  const amounts = vertices.map(() => 0)
  let last = start
  return {
    label: LABELS[brush],
    atOnce: true,
    drag(pointer) {
      vertices.forEach((vertex, i) => {
        if (chosen.size > 0 && !chosen.has(i)) return
        const amount =
          strength * (pointer.pressure ?? 1) * falloff(distanceToSegment(vertex, last.world, pointer.world), reach)
        amounts[i] = Math.max(amounts[i], amount)
      })
      last = pointer
      const project =
        brush === 'smooth'
          ? smoothWeights(posed.project, mesh.id, (i) => amounts[i])
          : changeWeights(posed.project, mesh.id, bone, (weight, i) => weight + amounts[i] * (brush === 'add' ? 1 : -1))
      return { project, cursor: 'crosshair', ring: { centre: pointer.screen, radius } }
    },
  }
}

/** A click chooses a bone, edit it if need be. A drag turns it: for a test in the rest pose, and otherwise for a key. */
function pressBone(editor: ToolContext, { mesh, posed }: PosedMesh, bone: Id, start: Pointer): Gesture {
  const { meshing } = editor
  function click(): void {
    editor.edits.apply('Bind bone', (project) => bindBones(project, mesh.id, [bone]))
    meshing.chooseBone(bone)
  }
  if (editor.moment) return { ...rotate(editor, [bone], start), click }
  const before = meshing.turns
  const turnAt = turnTracker(posed.joint(bone), start, posed.frame(bone).axes)
  return {
    click,
    cancel: () => (meshing.turns = before),
    drag(pointer) {
      meshing.turns = new Map([...before, [bone, (before.get(bone) ?? 0) + turnAt(pointer)]])
      return { cursor: 'grabbing', highlight: bone, hint: 'This pose is for a test only. It changes nothing.' }
    },
  }
}

/** Until a mesh has bones there is nothing to paint, so a plain click takes one. */
function boneFor(editor: ToolContext, { mesh }: PosedMesh, { mod, screen }: Pointer): Id | undefined {
  return mod || mesh.bones.length === 0 ? boneAt(editor, screen)?.id : undefined
}

/** Whether the brush would touch any vertex. */
function isNear({ meshing, camera }: ToolContext, { vertices }: PosedMesh, pointer: Pointer): boolean {
  return vertices.some((vertex) => distance(vertex, pointer.world) < meshing.brushRadius / camera.zoom)
}

function whyNot({ meshing: { mesh, bone }, project }: ToolContext, brush: BrushMode): string | undefined {
  const free = mesh?.bones.filter(({ locked }) => !locked) ?? []
  if (brush === 'select') return undefined
  if (mesh?.bones.length === 1) return 'One bone has all the weight. Ctrl-click another bone to bind it.'
  if (free.length < 2) return 'Weight can move only between two bones that are not locked.'
  if (brush !== 'smooth' && bone && !free.some((bound) => bound.bone === bone))
    return `${get(project.bones, bone).name} is locked.`
  return undefined
}

export const weightsTool: Tool = {
  id: 'weights',
  name: 'Weights',
  icon: icons.weights,
  key: 'W',
  also: 'paint brush skinning bind influence',
  modes: ['rig', 'animate'],
  hint({ meshing: { placed, part, brush } }) {
    if (!placed)
      return part?.type === 'sprite'
        ? `${part.name} is stiff. Make it bendable, in the inspector.`
        : 'Click the art to work on.'
    if (placed.mesh.bones.length === 0) return 'Click a bone to bind the mesh to it.'
    if (brush === 'select')
      return 'Click vertices or drag a box round them, to type their weights or keep the brush to them.'
    return 'Drag to paint. Alt reverses, Shift smooths, [ and ] size the brush. Ctrl-click a bone to choose it; Ctrl-drag turns it.'
  },

  hover(editor, pointer) {
    const { placed, brushRadius: radius } = editor.meshing
    if (!placed) return hoverArt(editor, pointer)
    const bone = boneFor(editor, placed, pointer)
    if (bone !== undefined) {
      const verb = placed.mesh.bones.some((bound) => bound.bone === bone) ? 'choose' : 'bind'
      return {
        cursor: 'grab',
        highlight: bone,
        hint: `Click to ${verb} ${get(editor.project.bones, bone).name}, or drag to turn it.`,
      }
    }
    const brush = brushFor(editor, pointer)
    const vertex = vertexAt(editor, placed, pointer.world)
    if (brush === 'select' || placed.mesh.bones.length === 0)
      return vertex === undefined ? hoverArt(editor, pointer) : { vertices: [vertex] }
    const ring = { centre: pointer.screen, radius }
    const hint = whyNot(editor, brush)
    return {
      ring,
      cursor: hint ? 'not-allowed' : 'crosshair',
      hint,
      ...(isNear(editor, placed, pointer) ? {} : hoverArt(editor, pointer)),
    }
  },

  press(editor, pointer) {
    const { meshing } = editor
    if (!meshing.placed) return chooseArt(editor, pointer)
    editor.playback.holdStill()
    meshing.focus()
    const { placed, bone: chosen } = meshing
    const bone = boneFor(editor, placed, pointer)
    if (bone !== undefined) return pressBone(editor, placed, bone, pointer)
    const brush = brushFor(editor, pointer)
    if (brush === 'select' || chosen === undefined) return selectVertices(editor, placed, pointer)
    const painting = stroke(editor, placed, chosen, brush, pointer)
    return isNear(editor, placed, pointer) ? painting : { ...painting, atOnce: false, ...chooseArt(editor, pointer) }
  },
}
