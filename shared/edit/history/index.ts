const STEPS_KEPT = 500

interface Step<State> {
  readonly label: string
  readonly state: State
}

/** Snapshots before and after the present. Documents share all that did not change, so a step costs little. */
export interface History<State> {
  readonly past: readonly Step<State>[]
  readonly present: State
  readonly future: readonly Step<State>[]
}

export function startHistory<State>(present: State): History<State> {
  return { past: [], present, future: [] }
}

export function record<State>({ past, present }: History<State>, label: string, next: State): History<State> {
  return { past: [...past.slice(1 - STEPS_KEPT), { label, state: present }], present: next, future: [] }
}

export function undo<State>(history: History<State>): History<State> {
  const { past, present, future } = history
  const step = past.at(-1)
  return step
    ? { past: past.slice(0, -1), present: step.state, future: [...future, { ...step, state: present }] }
    : history
}

function redo<State>(history: History<State>): History<State> {
  const { past, present, future } = history
  const step = future.at(-1)
  return step
    ? { past: [...past, { ...step, state: present }], present: step.state, future: future.slice(0, -1) }
    : history
}

/** Undoes or redoes until `steps` are done. */
export function travel<State>(history: History<State>, steps: number): History<State> {
  let moved = history
  while (moved.past.length > Math.max(steps, 0)) moved = undo(moved)
  while (moved.past.length < steps && moved.future.length > 0) moved = redo(moved)
  return moved
}

/** Changes every snapshot, for what happened outside the editor and so cannot be undone. */
export function rewrite<State>(history: History<State>, change: (state: State) => State): History<State> {
  const changeStep = (step: Step<State>): Step<State> => ({ ...step, state: change(step.state) })
  return {
    past: history.past.map(changeStep),
    present: change(history.present),
    future: history.future.map(changeStep),
  }
}
