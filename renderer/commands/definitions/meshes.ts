import { unbindAll, weighAutomatically } from '../../../shared/edit/mesh/bind'
import { shareMesh, standInsOf } from '../../../shared/edit/mesh/borrow'
import { makeSprite } from '../../../shared/edit/mesh/generate'
import { resetVertices } from '../../../shared/edit/mesh/move'
import { isWeighted, PosedMesh } from '../../../shared/edit/mesh/space'
import { pruneWeights, smoothWeights } from '../../../shared/edit/mesh/weights'
import { clamp } from '../../../shared/math/scalar'
import type { Id, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../../editor/context'
import { deleteThings } from '../../editor/rig/deleting'
import {
  bend,
  chosenArtParts,
  chosenMeshes,
  editParts,
  makeMeshes,
  offerRefit,
  refit,
} from '../../editor/rig/mesh-edits'
import { MOST_RADIUS, type Meshing } from '../../editor/state/meshing.svelte'
import { icons } from '../../ui/icons'
import { isRigging, onEditor, type EditorCommand } from './command'

type Context = Needs<
  'project' | 'posed' | 'document' | 'edits' | 'selection' | 'view' | 'art' | 'meshing' | 'tools' | 'toasts'
>

const hasArt = (editor: Context): boolean => chosenArtParts(editor).some(({ slot }) => !editor.view.locked.has(slot))
const hasMesh = (editor: Context): boolean => hasArt(editor) && chosenMeshes(editor).length > 0

/** `change` is given the selected vertices, if there are any. */
function weightCommand<Name extends string>(
  id: Name,
  label: string,
  change: (project: Project, mesh: Id, meshing: Meshing) => Project,
): EditorCommand<Name> {
  return {
    id,
    label,
    enabled: (editor) => hasArt(editor) && chosenMeshes(editor).some(isWeighted),
    run: (editor) =>
      editParts(
        editor,
        label[0] + label.slice(1).toLowerCase(),
        chosenMeshes(editor).filter(isWeighted),
        (project, mesh) => change(project, mesh, editor.meshing),
      ),
  }
}

function sizeCommand<Name extends string>(id: Name, label: string, key: string, factor: number): EditorCommand<Name> {
  return {
    id,
    label,
    keys: [key],
    tools: ['mesh', 'weights'],
    repeats: true,
    enabled: ({ meshing }) => meshing.isOn,
    run({ meshing }) {
      const field = meshing.isWeighing ? 'brushRadius' : 'softness'
      const size = Math.round(Math.max(meshing[field], 8) * factor)
      meshing[field] = size < 8 && field === 'softness' ? 0 : clamp(size, 4, MOST_RADIUS)
    },
  }
}

export const MESH_COMMANDS = onEditor([
  {
    id: 'makeBendable',
    label: 'Make Bendable',
    also: 'mesh bind weights skinning auto',
    icon: icons.bendable,
    keys: ['Shift+W'],
    enabled: (editor) => isRigging(editor) && hasArt(editor),
    run: bend,
  },
  {
    id: 'makeMesh',
    label: 'Make Mesh',
    labelNow: (editor) => (hasMesh(editor) ? 'Generate Mesh Again' : undefined),
    also: 'auto trace triangulate',
    icon: icons.mesh,
    keys: ['Shift+Q'],
    enabled: hasArt,
    run: makeMeshes,
  },
  {
    id: 'refitMesh',
    label: 'Refit Mesh to Its Paint',
    enabled: hasMesh,
    run: (editor) => refit(editor, chosenMeshes(editor)),
  },
  {
    id: 'resetVertices',
    label: 'Reset Warp',
    labelNow: (editor) => (isRigging(editor) ? undefined : 'Reset Deformation'),
    enabled(editor) {
      const { mesh } = editor.meshing
      return (
        mesh !== undefined &&
        hasArt(editor) &&
        (isRigging(editor) ? mesh.warp : editor.posed.deform(mesh.id)).length > 0
      )
    },
    run(editor) {
      editor.playback.holdStill()
      const { mesh, vertices } = editor.meshing
      if (mesh) editor.edits.apply('Reset vertices', () => resetVertices(new PosedMesh(editor.posed, mesh), vertices))
    },
  },
  {
    id: 'makeSprite',
    label: 'Remove Mesh',
    also: 'sprite stiff',
    enabled: (editor) => isRigging(editor) && hasMesh(editor),
    run(editor) {
      const ids = chosenMeshes(editor).map(({ id }) => id)
      deleteThings(editor, ids, 'Remove mesh', (project) => ids.reduce(makeSprite, project))
    },
  },
  {
    id: 'shareMesh',
    label: 'Copy Mesh to Other Skins',
    also: 'linked weights deform',
    enabled: (editor) =>
      hasMesh(editor) && chosenMeshes(editor).some((mesh) => standInsOf(editor.project, mesh).length > 0),
    run(editor) {
      const meshes = chosenMeshes(editor)
      editor.edits.apply('Copy mesh to other skins', (project) => meshes.reduce(shareMesh, project))
      const copies = meshes.flatMap((mesh) => standInsOf(editor.project, mesh)).filter((part) => part.type === 'mesh')
      editor.edits.announce({
        message: `Copied the vertices, weights and deform keys to ${counted(copies.length, 'part')} of other skins.`,
      })
      offerRefit(editor, copies)
    },
  },
  weightCommand('autoWeights', 'Automatic Weights', (project, id, { vertices }) =>
    weighAutomatically(project, id, vertices.size > 0 ? vertices : undefined),
  ),
  weightCommand('smoothWeights', 'Smooth Weights', (project, id, { vertices }) =>
    smoothWeights(project, id, (vertex) => (vertices.size === 0 || vertices.has(vertex) ? 0.5 : 0)),
  ),
  weightCommand('pruneWeights', 'Prune Weights', (project, id, { pruning }) => pruneWeights(project, id, pruning)),
  weightCommand('unbind', 'Unbind All Bones', unbindAll),
  sizeCommand('smallerBrush', 'Smaller Brush', '[', 1 / 1.2),
  sizeCommand('largerBrush', 'Larger Brush', ']', 1.2),
])
