import { messageOf } from '../../../shared/errors'

export interface ToastAction {
  readonly label: string
  run(): void
}

export interface Toast {
  readonly message: string
  readonly tone?: 'error' | 'warning'
  readonly actions?: readonly ToastAction[]
  /** A toast replaces an earlier one on the same topic. By default its message is its topic. */
  readonly topic?: string
}

const SHOWN = 3
const topicOf = (toast: Toast): string => toast.topic ?? toast.message

export class Toasts {
  list = $state.raw<readonly Toast[]>([])

  show(toast: Toast): void {
    this.list = [...this.list.filter((other) => topicOf(other) !== topicOf(toast)), toast].slice(-SHOWN)
  }

  fail(error: unknown): void {
    this.show({ message: messageOf(error), tone: 'error' })
  }

  dismiss(topic: Toast | string): void {
    const name = typeof topic === 'string' ? topic : topicOf(topic)
    if (this.list.some((toast) => topicOf(toast) === name))
      this.list = this.list.filter((toast) => topicOf(toast) !== name)
  }

  clear(): void {
    this.list = []
  }
}
