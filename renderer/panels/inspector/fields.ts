/** One field for a property of several things at once. */
import type { Id, Project } from '../../../shared/model/types'
import type { Binding, Editor } from '../../editor/editor.svelte'

/** The value that all have, or undefined if they differ. */
export function common<T>(values: readonly T[]): T | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined
}

export const idsOf = (things: readonly { readonly id: Id }[]): Id[] => things.map(({ id }) => id)

export interface NumberProperty<Thing> {
  /** Names the undo step. */
  readonly label: string
  read(thing: Thing): number
  write(project: Project, thing: Thing, value: number): Project
  /** A last change, once all the things are written. */
  finish?(before: Project, after: Project): Project
}

export interface NumberProps {
  readonly value: number
  readonly binding: Binding<number>
  readonly mixed?: Binding<number>
}

export function numberProps<Thing>(
  editor: Editor,
  things: readonly Thing[],
  { label, read, write, finish }: NumberProperty<Thing>,
): NumberProps {
  const values = things.map(read)
  const bind = (valueFor: (old: number, given: number) => number): Binding<number> =>
    editor.bind(label, (before, given: number) => {
      const after = things.reduce((project, thing, i) => write(project, thing, valueFor(values[i], given)), before)
      return finish?.(before, after) ?? after
    })
  const differ = values.some((value) => Math.abs(value - values[0]) > 1e-4)
  return {
    value: values[0],
    binding: bind((_, value) => value),
    mixed: differ ? bind((old, change) => old + change) : undefined,
  }
}
