import type { Keep } from '../../../shared/edit/bones/place-bones'
import { get } from '../../../shared/model/query'
import type { Document } from '../state/document.svelte'
import type { Edits } from '../state/edits'
import type { Meshing } from '../state/meshing.svelte'
import type { Mode } from '../state/playback.svelte'
import type { Preview } from '../state/preview.svelte'
import type { ToolId, ToolInfo } from '../state/tool-info'
import type { Pointer, Surface } from './gesture'
import { Gestures } from './gestures.svelte'

/** A tool that has been given its stores. */
type ReadyTool = ToolInfo & Surface

/** What `ToolController` reads. */
interface Sources {
  readonly mode: Mode
  readonly document: Document
  readonly edits: Edits
  readonly meshing: Meshing
  readonly preview: Preview
}

/** The stage's gestures, and the tool that makes them. */
export class ToolController extends Gestures {
  handHeld = $state(false)
  /** What stays where it is while bones are changed in the rest pose. */
  keep = $state.raw<Keep>({ art: false, children: false })
  /** How many bones the Pose tool turns. Null for a whole limb. */
  poseChain = $state<number | null>(null)
  private chosen = $state<ToolId>('select')
  private panned = false

  constructor(
    private readonly editor: Sources,
    private readonly tools: readonly ReadyTool[],
  ) {
    // The preview shows a mix of animations, which cannot be posed.
    super(editor.document, editor.edits, () => (this.handHeld || editor.preview.isOn ? this.byId('hand') : this.tool))
  }

  /** Select stands in for a tool that the mode does not have. */
  get tool(): ReadyTool {
    const chosen = this.byId(this.chosen)
    return chosen.modes.includes(this.editor.mode) ? chosen : this.byId('select')
  }

  byId(id: ToolId): ReadyTool {
    return get(this.tools, id)
  }

  choose(id: ToolId): void {
    this.cancel()
    if (id !== this.chosen) this.editor.meshing.leaveTool()
    this.chosen = id
  }

  holdHand(): void {
    this.handHeld = true
    this.panned = false
  }

  /** Whether the hand is held. If it is, letting go of its key is no longer a tap. */
  useHand(): boolean {
    return (this.panned = this.handHeld)
  }

  /** Returns whether the hand was used. */
  releaseHand(): boolean {
    this.handHeld = false
    return this.panned
  }

  override press(pointer: Pointer, surface?: Pick<Surface, 'press'>): void {
    this.useHand()
    super.press(pointer, surface)
  }
}
