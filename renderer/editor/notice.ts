import type { ToastAction } from './state/toasts.svelte'

export interface Notice {
  /** A toast of it has this topic. */
  readonly topic: string
  readonly subject: string
  readonly message: string
  readonly actions: readonly ToastAction[]
}

export interface ProblemRow extends Omit<Notice, 'topic'> {
  readonly kind: 'error' | 'warning' | 'question'
}
