import type { Editor } from '../editor/editor.svelte'
import { TOOLS } from './all'
import { Gestures } from './gestures.svelte'
import { handTool } from './hand'
import type { Pointer, Surface, Tool, ToolId } from './tool'

/** The stage's gestures, and the tool that makes them. */
export class ToolController extends Gestures {
  handHeld = $state(false)
  private chosen = $state.raw<Tool>(TOOLS[0])
  private panned = false

  constructor(editor: Editor) {
    // A preview of mixing is for looking at: it is no frame that could be posed.
    super(editor, () => (this.handHeld || editor.preview.isOn ? handTool : this.tool))
  }

  /** Select stands in for a tool that the mode does not have. */
  get tool(): Tool {
    return this.chosen.modes.includes(this.editor.mode) ? this.chosen : TOOLS[0]
  }

  choose(id: ToolId): void {
    this.cancel()
    if (id !== this.chosen.id) this.editor.meshing.leaveTool()
    this.chosen = TOOLS.find((tool) => tool.id === id) ?? this.chosen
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
