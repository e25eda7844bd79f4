/** One field for a property of several things at once. */
import type { Id, Project } from '../../../../shared/model/types'
import type { Needs } from '../../../editor/context'
import type { FieldEdit } from '../../../ui/fields/field-edit'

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
  readonly edit: FieldEdit<number>
  readonly mixed?: FieldEdit<number>
}

export function numberProps<Thing>(
  editor: Needs<'edits'>,
  things: readonly Thing[],
  { label, read, write, finish }: NumberProperty<Thing>,
): NumberProps {
  const values = things.map(read)
  const editFor = (valueFor: (old: number, given: number) => number): FieldEdit<number> =>
    editor.edits.field(label, (before, given: number) => {
      const after = things.reduce((project, thing, i) => write(project, thing, valueFor(values[i], given)), before)
      return finish?.(before, after) ?? after
    })
  const differ = values.some((value) => Math.abs(value - values[0]) > 1e-4)
  return {
    value: values[0],
    edit: editFor((_, value) => value),
    mixed: differ ? editFor((old, change) => old + change) : undefined,
  }
}
