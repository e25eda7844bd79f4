import type { RigOffer } from '../../../shared/bridge'
import type { Id } from '../../../shared/model/types'
import type { ReportEntry } from '../../../shared/report'
import type { ExportChoice } from './exporting.svelte'

/** `aside`, `other` and `main` are the labels of its buttons, from left to right. Escape answers `other`. */
export interface Question {
  readonly title: string
  readonly message: string
  readonly failure?: string
  readonly aside?: string
  readonly other: string
  /** Enter answers this. It is left out where going on would lose something. */
  readonly main?: string
}

export type Answer = 'aside' | 'other' | 'main'

export interface Reported {
  readonly title: string
  readonly message: string
  readonly entries: readonly ReportEntry[]
  readonly footnote?: string
}

export type Dialog =
  | { readonly kind: 'export'; readonly choice?: ExportChoice }
  | { readonly kind: 'palette' | 'shortcuts' | 'split' | 'backups' }
  | { readonly kind: 'relink'; readonly image: Id }
  | { readonly kind: 'import'; readonly offer: RigOffer }
  | ({ readonly kind: 'report' } & Reported)

/** The open dialog, and the questions that wait for an answer. */
export class Dialogs {
  current = $state.raw<Dialog | null>(null)
  /** The first shows, over any dialog. */
  questions = $state.raw<readonly (Question & { answer(choice: Answer): void })[]>([])

  get isModal(): boolean {
    return this.current !== null || this.questions.length > 0
  }

  ask(question: Question): Promise<Answer> {
    return new Promise((resolve) => {
      const answer = (choice: Answer): void => {
        this.questions = this.questions.filter((other) => other.answer !== answer)
        resolve(choice)
      }
      this.questions = [...this.questions, { ...question, answer }]
    })
  }
}
