/** What Sinew has decided about changed art, or lost in an import, and lists until the artist has answered. */
import { groupBy } from '../model/query'
import type { Image } from '../model/types'
import type { ReportEntry } from '../report'
import { keyOf } from './catalog'
import type { Reconciled } from './reconcile'
import { describeResize, type Keep, type Pair } from './resize'

/** `before` holds images as they were until the change. */
export type Choice =
  | { readonly kind: 'resize'; readonly keep: Keep; readonly message: string; readonly before: readonly Image[] }
  | { readonly kind: 'guess'; readonly before: readonly Image[] }
  | { readonly kind: 'names'; readonly before: readonly Image[] }
  | { readonly kind: 'import'; readonly source: string; readonly entries: readonly ReportEntry[] }

/** It is kept in the project's `.sinew` folder. */
export interface ChoiceList {
  readonly open: readonly Choice[]
  /** The same change is found at each opening until the project is saved, and is not asked about again. */
  readonly answered: readonly string[]
}

export const NO_CHOICES: ChoiceList = { open: [], answered: [] }

/** The same for the same question about the same change. */
export function choiceId(choice: Choice): string {
  if (choice.kind === 'import') return `import ${choice.source}`
  const [first] = choice.before
  const detail = choice.kind === 'resize' ? choice.message : keyOf(first)
  return [choice.kind, first.id, first.hash, choice.before.length, detail].join(' ')
}

const imagesOf = (pairs: readonly Pair[]): Image[] => pairs.map(({ image }) => image)

/** One for all the files that changed in the same way, as they do when a whole folder is exported anew. */
export function choicesAbout({ resizes, guesses, passedNames }: Reconciled): Choice[] {
  return [
    ...[...groupBy(resizes, ({ keep }) => keep)].map(([keep, alike]): Choice => ({
      kind: 'resize',
      keep,
      message: describeResize(alike[0]),
      before: alike.flatMap(({ pairs }) => imagesOf(pairs)),
    })),
    ...guesses.map(({ image }): Choice => ({ kind: 'guess', before: [image] })),
    ...(passedNames.length > 0 ? [{ kind: 'names', before: imagesOf(passedNames) } as const] : []),
  ]
}

/** A later change of an image takes the place of an earlier one of the same kind. */
export function withChoices({ open, answered }: ChoiceList, added: readonly Choice[]): ChoiceList {
  const fresh = added.filter((choice) => !answered.includes(choiceId(choice)))
  const changed = new Set(fresh.flatMap((it) => (it.kind === 'import' ? [] : it.before.map(({ id }) => it.kind + id))))
  const earlier = open.flatMap((choice): Choice[] => {
    if (choice.kind === 'import') return [choice]
    const before = choice.before.filter(({ id }) => !changed.has(choice.kind + id))
    return before.length === choice.before.length ? [choice] : before.length > 0 ? [{ ...choice, before }] : []
  })
  return { open: [...earlier, ...fresh], answered }
}
