import { distance } from '../../../shared/math/point'
import type { Project } from '../../../shared/model/types'
import type { Document } from '../state/document.svelte'
import type { Edits } from '../state/edits'
import type { Feedback, Gesture, Pointer, Step, Surface } from './gesture'

/** Screen pixels that the pointer may slip during a click. */
const slipOf = ({ unsteady }: Pointer): number => (unsteady ? 7 : 3)

type State =
  | { readonly name: 'idle' }
  | { readonly name: 'pressed'; readonly gesture: Gesture; readonly start: Pointer }
  | { readonly name: 'dragging'; readonly gesture: Gesture; readonly step: Step }

const IDLE: State = { name: 'idle' }

/** The state machine that every gesture runs in, on the stage or the timeline: idle, pressed, dragging. One drag is one undo step. */
export class Gestures {
  private state = $state.raw<State>(IDLE)
  private pointer = $state.raw<Pointer | null>(null)

  constructor(
    private readonly document: Document,
    private readonly edits: Edits,
    private readonly surface: () => Surface,
  ) {}

  readonly feedback: Feedback = $derived.by(() => {
    if (this.state.name === 'dragging') return this.state.step
    return this.pointer ? this.surface().hover(this.pointer) : {}
  })

  get isDragging(): boolean {
    return this.state.name === 'dragging'
  }

  get isPointedAt(): boolean {
    return this.pointer !== null
  }

  get hint(): string {
    return this.feedback.hint ?? this.surface().hint()
  }

  press(pointer: Pointer, surface: Pick<Surface, 'press'> = this.surface()): void {
    this.cancel()
    this.pointer = pointer
    const gesture = this.edits.attempt(() => surface.press(pointer))
    if (gesture) this.state = { name: 'pressed', gesture, start: pointer }
    if (gesture?.atOnce) this.move(pointer)
  }

  /** Null when the pointer has left. */
  move(pointer: Pointer | null): void {
    const { state } = this
    this.pointer = pointer
    if (state.name === 'idle' || !pointer) return
    const { gesture } = state
    const isClick = state.name === 'pressed' && distance(pointer.screen, state.start.screen) <= slipOf(pointer)
    if (!gesture.drag || (isClick && !gesture.atOnce)) return
    const step = this.edits.attempt(() => gesture.drag?.(pointer))
    if (!step) return this.cancel()
    this.state = { name: 'dragging', gesture, step }
    if (!this.isAllowed(step, (project) => this.document.preview(project))) this.cancel()
  }

  release(): void {
    const { state } = this
    this.state = IDLE
    if (state.name === 'pressed') this.edits.attempt(() => state.gesture.click?.())
    if (state.name !== 'dragging') return
    const { gesture, step } = state
    if (this.isAllowed(step, (project) => this.document.commit(gesture.label ?? 'Edit', project))) gesture.done?.()
    else gesture.cancel?.()
  }

  /** Hands on a step's document, if it has one. The rules for edits may refuse it, and the artist is then told why. */
  private isAllowed({ project }: Step, take: (project: Project) => void): boolean {
    return !project || this.edits.attempt(() => (take(project), true)) === true
  }

  cancel(): void {
    const { state } = this
    this.state = IDLE
    if (state.name !== 'dragging') return
    this.document.preview(null)
    state.gesture.cancel?.()
  }
}
