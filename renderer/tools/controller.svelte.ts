import { distance } from '../../shared/math/point'
import type { Editor } from '../editor/editor.svelte'
import { TOOLS } from './all'
import { handTool } from './hand'
import type { Feedback, Gesture, Pointer, Step, Tool, ToolId } from './tool'

/** Screen pixels that the pointer may slip during a click. */
const slipOf = ({ unsteady }: Pointer): number => (unsteady ? 7 : 3)

type State =
  | { readonly name: 'idle' }
  | { readonly name: 'pressed'; readonly gesture: Gesture; readonly start: Pointer }
  | { readonly name: 'dragging'; readonly gesture: Gesture; readonly step: Step }

const IDLE: State = { name: 'idle' }

/** The state machine that every tool runs in: idle, pressed, dragging. One drag is one undo step. */
export class ToolController {
  handHeld = $state(false)
  private chosen = $state.raw<Tool>(TOOLS[0])
  private state = $state.raw<State>(IDLE)
  private pointer = $state.raw<Pointer | null>(null)
  private panned = false

  constructor(private readonly editor: Editor) {}

  /** Select stands in for a tool that the mode does not have. */
  get tool(): Tool {
    return this.chosen.modes.includes(this.editor.mode) ? this.chosen : TOOLS[0]
  }

  private get active(): Tool {
    return this.handHeld ? handTool : this.tool
  }

  readonly feedback: Feedback = $derived.by(() => {
    if (this.state.name === 'dragging') return this.state.step
    return this.pointer ? this.active.hover(this.editor, this.pointer) : {}
  })

  get isDragging(): boolean {
    return this.state.name === 'dragging'
  }

  get hint(): string {
    return this.feedback.hint ?? this.active.hint(this.editor)
  }

  choose(id: ToolId): void {
    this.cancel()
    this.chosen = TOOLS.find((tool) => tool.id === id) ?? this.chosen
  }

  holdHand(): void {
    this.handHeld = true
    this.panned = false
  }

  /** Returns whether the hand was used. */
  releaseHand(): boolean {
    this.handHeld = false
    return this.panned
  }

  press(pointer: Pointer, pan = false): void {
    this.cancel()
    this.panned = this.handHeld
    this.pointer = pointer
    const gesture = this.editor.attempt(() => (pan ? handTool : this.active).press(this.editor, pointer))
    if (gesture) this.state = { name: 'pressed', gesture, start: pointer }
  }

  /** Null when the pointer has left the viewport. */
  move(pointer: Pointer | null): void {
    const { state } = this
    this.pointer = pointer
    if (state.name === 'idle' || !pointer) return
    const { gesture } = state
    if (!gesture.drag || (state.name === 'pressed' && distance(pointer.screen, state.start.screen) <= slipOf(pointer)))
      return
    const step = this.editor.attempt(() => gesture.drag?.(pointer))
    if (!step) return this.cancel()
    this.state = { name: 'dragging', gesture, step }
    if (step.project) this.editor.document.preview(step.project)
  }

  release(): void {
    const { state } = this
    this.state = IDLE
    if (state.name === 'pressed') state.gesture.click?.()
    if (state.name !== 'dragging') return
    if (state.step.project) this.editor.document.commit(state.gesture.label ?? this.tool.name, state.step.project)
    state.gesture.done?.()
  }

  cancel(): void {
    const { state } = this
    this.state = IDLE
    if (state.name !== 'dragging') return
    this.editor.document.preview(null)
    state.gesture.cancel?.()
  }
}
