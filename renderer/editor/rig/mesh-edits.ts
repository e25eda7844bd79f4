/** Edits of meshes that commands, tools and reloads share, and what the artist is told about them. */
import { splitBone } from '../../../shared/edit/bones/split'
import { makeBendable } from '../../../shared/edit/mesh/bendable'
import { countCutOff, generateMesh, refitMesh } from '../../../shared/edit/mesh/generate'
import { reshape, withoutVertices } from '../../../shared/edit/mesh/reshape'
import { imageIdOf, isArt } from '../../../shared/model/parts'
import { findMesh } from '../../../shared/model/parts/mesh'
import { find, get, partsOf } from '../../../shared/model/query'
import type { Id, Mesh, Part, Project } from '../../../shared/model/types'
import { counted } from '../../../shared/text'
import type { Needs } from '../context'

type Context = Needs<
  'project' | 'posed' | 'document' | 'edits' | 'selection' | 'view' | 'art' | 'meshing' | 'tools' | 'toasts'
>

const PIECES = 3

/** The art of the selected slots; with none, that which the selected bone stands for. */
export function chosenArtParts({ project, selection, posed, meshing }: Context): Part[] {
  const slots = selection.ids.filter((id) => find(project.slots, id))
  const parts = slots.length > 0 ? slots.map((slot) => find(project.parts, posed.partIn(slot))) : [meshing.part]
  return parts.flatMap((part) => (part && isArt(part) ? part : []))
}

export const chosenMeshes = (editor: Context): Mesh[] => chosenArtParts(editor).filter((part) => part.type === 'mesh')

/** One undo step over several parts. */
export function editParts(
  editor: Needs<'edits'>,
  label: string,
  parts: readonly Part[],
  change: (project: Project, id: Id) => Project,
): void {
  editor.edits.apply(label, (project) => parts.reduce((changed, { id }) => change(changed, id), project))
}

export function makeMeshes(editor: Context): void {
  const parts = chosenArtParts(editor)
  const label = parts.every(({ type }) => type === 'mesh') ? 'Generate mesh' : 'Make mesh'
  editParts(editor, label, parts, (project, id) => generateMesh(project, id, editor.art.bitmapOf))
  if (parts.length === 1 && editor.meshing.mesh) editor.tools.choose('mesh')
}

/** A part for each slot to bend. Selected bones stand for all the art on them, as a fill and its outline must bend alike. */
function partsToBend(editor: Context): Part[] {
  const { project, selection, posed } = editor
  const carried = selection.ids.some((id) => find(project.slots, id))
    ? []
    : project.slots
        .filter(({ id, bone }) => selection.has(bone) && !editor.view.locked.has(id))
        .flatMap(({ id }) => {
          const art = partsOf(project, id).filter(imageIdOf)
          return art.find((part) => part.id === posed.partIn(id)) ?? art.at(0) ?? []
        })
  return carried.length > 0 ? carried : chosenArtParts(editor)
}

/** Two bones or more that are selected are the ones to bend with. */
export function bend(editor: Context): void {
  const parts = partsToBend(editor)
  const selected = editor.selection.ids.filter((id) => find(editor.project.bones, id))
  const before = editor.project
  editor.edits.apply('Make bendable', (project) =>
    parts.reduce(
      (changed, { slot }) => makeBendable(changed, slot, editor.art.bitmapOf, selected.length > 1 ? selected : []),
      project,
    ),
  )
  const mesh = findMesh(editor.project, parts[0].id)
  if (!mesh || mesh.bones.length === 0) return
  editor.selection.set(parts.map(({ slot }) => slot))
  const names = mesh.bones.map(({ bone }) => get(editor.project.bones, bone).name)
  const bound = new Set(parts.flatMap(({ id }) => findMesh(editor.project, id)?.bones.map(({ bone }) => bone) ?? []))
  if (bound.size === 1) {
    const split = (): unknown =>
      editor.edits.apply('Split bone', (project) => splitBone(project, mesh.bones[0].bone, PIECES).project)
    return editor.edits.announce({
      message: `${parts.length > 1 ? 'This art' : `“${mesh.name}”`} has only the bone “${names[0]}”, and it takes two to bend. Select the art with the bones that you want, or split this one.`,
      actions: [{ label: `Split it in ${PIECES}`, run: split }],
    })
  }
  const what =
    parts.length > 1
      ? `${counted(parts.length, 'slot')} now bend with their bones`
      : `“${mesh.name}” ${editor.project === before ? 'already' : 'now'} bends with ${names.join(', ')}`
  editor.edits.announce({
    message: `${what}.`,
    actions: editor.meshing.isWeighing
      ? undefined
      : [{ label: 'Paint weights', run: () => editor.tools.choose('weights') }],
  })
}

export function deleteVertices(editor: Needs<'edits' | 'meshing'>, vertices = editor.meshing.vertices): void {
  const { mesh } = editor.meshing
  if (!mesh || vertices.size === 0) return
  const { shape } = withoutVertices(mesh, (vertex) => vertices.has(vertex))
  editor.edits.apply(
    vertices.size > 1 ? 'Delete vertices' : 'Delete vertex',
    (project) => reshape(project, mesh.id, shape).project,
  )
}

export function refit(editor: Needs<'edits' | 'art'>, meshes: readonly Part[]): void {
  editParts(editor, 'Refit mesh', meshes, (project, id) =>
    findMesh(project, id) ? refitMesh(project, id, editor.art.bitmapOf) : project,
  )
}

/** The pixels of paint that a mesh cuts off; 0 while its art is not there. */
export function cutOffBy({ art }: Needs<'art'>, project: Project, mesh: Mesh): number {
  const image = get(project.images, mesh.image)
  const bitmap = art.bitmapOf(image)
  return bitmap ? countCutOff(mesh, image, bitmap) : 0
}

/** For meshes whose art has changed under them. `before` gives the pixels that each cut off until then. */
export function offerRefit(editor: Context, meshes: readonly Mesh[], before: (mesh: Mesh) => number = () => 0): void {
  const outgrown = meshes.filter((mesh) => cutOffBy(editor, editor.document.committed, mesh) > before(mesh))
  const topic = `refit ${meshes.map(({ id }) => id).join()}`
  if (outgrown.length === 0) return editor.toasts.dismiss(topic)
  const [what, meshNoun] =
    outgrown.length > 1 ? [`${outgrown.length} parts`, 'their meshes'] : [`“${outgrown[0].name}”`, 'its mesh']
  editor.toasts.show({
    topic,
    tone: 'warning',
    message: `The paint of ${what} reaches past ${meshNoun}, and is cut off there.`,
    actions: [{ label: 'Refit', run: () => refit(editor, outgrown) }],
  })
}
