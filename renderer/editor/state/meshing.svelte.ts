import { NO_KEYS } from '../../../shared/edit/keys/key-set'
import { isWeighted, PosedMesh } from '../../../shared/edit/mesh/space'
import type { Pruning } from '../../../shared/edit/mesh/weights'
import { chainOn, turnedBy } from '../../../shared/model/constraints/ik'
import { imageIdOf } from '../../../shared/model/parts'
import { findMesh } from '../../../shared/model/parts/mesh'
import { find, partsOf } from '../../../shared/model/query'
import type { Id, Mesh, Part, PosedValue, Project } from '../../../shared/model/types'
import { Posed } from '../../../shared/pose/posed'
import type { Mode } from './playback.svelte'
import type { Selection } from './selection.svelte'
import type { ToolInfo } from './tool-info'
import type { View } from './view.svelte'

export type ShapingMode = 'move' | 'add' | 'delete'
export type DeformingMode = 'move' | 'turn' | 'scale'
export type BrushMode = 'add' | 'remove' | 'smooth' | 'select'

/** In screen pixels. */
export const MOST_RADIUS = 400

/** With more joints than this, a test pose bends only the bone that is painted, or the mesh would fold over itself. */
const MOST_JOINTS = 4

const NO_VERTICES: ReadonlySet<number> = new Set()

/** What `Meshing` reads. */
interface Sources {
  readonly project: Project
  readonly posed: Posed
  readonly mode: Mode
  readonly view: View
  readonly selection: Selection
  readonly tools: { readonly tool: ToolInfo }
}

/** The mesh that the Mesh and Weights tools work on, what is selected of it, and their options. */
export class Meshing {
  shaping = $state<ShapingMode>('move')
  deforming = $state<DeformingMode>('move')
  /** Whether moving a vertex in the rest pose takes the art along. */
  warps = $state(false)
  /** The reach of soft selection, in screen pixels. */
  softness = $state(0)
  brush = $state<BrushMode>('add')
  /** In screen pixels. */
  brushRadius = $state(48)
  strength = $state(0.3)
  pruning = $state.raw<Pruning>({ least: 0.05, most: 4 })
  overlay = $state<'all' | 'bone' | 'none'>('all')
  /** The test pose: degrees added to bones. It is in no document. */
  turns = $state.raw<ReadonlyMap<Id, number>>(new Map())
  private chosenBone = $state<Id | null>(null)
  private chosen = $state.raw<{ mesh: Id; count: number; vertices: ReadonlySet<number> } | null>(null)

  constructor(private readonly editor: Sources) {}

  get isOn(): boolean {
    return ['mesh', 'weights'].includes(this.editor.tools.tool.id)
  }

  get isWeighing(): boolean {
    return this.editor.tools.tool.id === 'weights'
  }

  private readonly slots = $derived.by(() => this.editor.project.slots)
  private readonly parts = $derived.by(() => this.editor.project.parts)

  /** The art of the selected slot. A bone stands for the meshes that it bends, and for its own art. */
  private readonly candidates = $derived.by(() => {
    const [{ slots, parts }, { selection }] = [this, this.editor]
    const lead = selection.ids.findLast((id) => find(slots, id)) ?? selection.lead
    const art = slots.flatMap(({ id }) => partsOf({ parts }, id)).filter(imageIdOf)
    return {
      own: art.filter(({ slot }) => slot === lead || find(slots, slot)?.bone === lead),
      bent: art.filter((part) => part.type === 'mesh' && part.bones.some(({ bone }) => bone === lead)),
    }
  })

  /** The one of those that shows; a mesh, if one does. */
  readonly part: Part | undefined = $derived.by(() => {
    const shows = ({ id, slot }: Part): boolean => this.editor.posed.partIn(slot) === id
    const [own, bent] = [this.candidates.own.filter(shows), this.candidates.bent.filter(shows)]
    return [...bent, ...own].find(({ type }) => type === 'mesh') ?? own.at(-1)
  })

  get mesh(): Mesh | undefined {
    return this.part?.type === 'mesh' ? this.part : undefined
  }

  /** Null unless one of the two tools has a mesh to work on. */
  readonly placed: PosedMesh | null = $derived.by(() => {
    const { view, posed } = this.editor
    return this.isOn && this.mesh && view.isWithinReach(this.mesh.slot) ? new PosedMesh(posed, this.mesh) : null
  })

  /** A selection does not outlast an undo that changes the count of vertices, as it would then be of other ones. */
  get vertices(): ReadonlySet<number> {
    const { chosen, placed } = this
    return chosen && chosen.mesh === placed?.mesh.id && chosen.count === placed.mesh.points.length
      ? chosen.vertices
      : NO_VERTICES
  }

  /** The bone whose weights are painted. */
  get bone(): Id | undefined {
    const bound = this.mesh?.bones.map(({ bone }) => bone) ?? []
    return [this.editor.selection.lead, this.chosenBone, bound[0]].find((id) => bound.includes(id as Id)) ?? undefined
  }

  /** The test pose's values. It shows only while nothing that could be posed from it is selected. */
  get trial(): PosedValue[] {
    if (this.turns.size === 0 || !this.isWeighing) return []
    const { project, selection, mode } = this.editor
    if (mode !== 'rig' || !selection.ids.every((id) => find(project.slots, id))) return []
    const rest = new Posed(project)
    const turned = [...this.turns.keys()].filter((id) => find(project.bones, id))
    const chains = turned.flatMap((id) => chainOn(project, id) ?? [])
    return [
      ...chains.map(({ id }): PosedValue => ({ target: id, property: 'mix', value: 0 })),
      ...[...turned, ...chains.flatMap(turnedBy)].map((id): PosedValue => ({
        target: id,
        property: 'rotation',
        value: rest.value(id, 'rotation') + (this.turns.get(id) ?? 0),
      })),
    ]
  }

  /** The degrees that the test pose bends the mesh's joints by, on average. */
  get bend(): number {
    const joints = this.joints
    return joints.reduce((sum, id) => sum + (this.turns.get(id) ?? 0), 0) / (joints.length || 1)
  }

  set bend(degrees: number) {
    this.focus()
    this.turns = new Map(degrees === 0 ? [] : this.joints.map((id) => [id, degrees]))
  }

  private get joints(): Id[] {
    const bound = isWeighted(this.mesh) ? this.mesh.bones.map(({ bone }) => bone) : []
    const inner = bound.filter((id) => bound.includes(find(this.editor.project.bones, id)?.parent as Id))
    if (inner.length > MOST_JOINTS) return this.bone === undefined ? [] : [this.bone]
    return inner.length > 0 ? inner : bound
  }

  /** `project` is the document that has these vertices, if it is not yet the editor's. */
  selectVertices(vertices: Iterable<number>, project = this.editor.project): void {
    const mesh = findMesh(project, this.mesh?.id)
    this.chosen = mesh ? { mesh: mesh.id, count: mesh.points.length, vertices: new Set(vertices) } : null
    // So that Delete does not act on keys that were selected before.
    if (this.chosen?.vertices.size && this.editor.selection.keys.size > 0) this.editor.selection.setKeys(NO_KEYS)
  }

  /** Clears the selected vertices, which would limit the next tool without the artist noticing. */
  leaveTool(): void {
    this.chosen = null
    this.endTest()
  }

  endTest(): void {
    if (this.turns.size > 0) this.turns = new Map()
  }

  /** During a test pose, a bone of the mesh is chosen for painting and not selected. Anything else but art ends the test. */
  selectionFor(ids: readonly Id[]): readonly Id[] {
    if (this.turns.size === 0) return ids
    const { mesh, editor } = this
    if (ids.length === 1 && mesh?.bones.some(({ bone }) => bone === ids[0])) {
      this.chosenBone = ids[0]
      return [mesh.slot]
    }
    if (!ids.every((id) => find(editor.project.slots, id))) this.endTest()
    return ids
  }

  chooseBone(bone: Id): void {
    this.focus()
    this.chosenBone = bone
  }

  /** Selects the mesh's slot in place of a bone that stood for it. */
  focus(): void {
    const { part, bone, editor } = this
    this.chosenBone = bone ?? null
    if (part && (editor.selection.ids.length > 1 || editor.selection.ids[0] !== part.slot))
      editor.selection.set([part.slot])
  }
}
