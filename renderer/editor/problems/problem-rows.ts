/** The rows of the problems list: what is wrong, and what waits for an answer. */

import { labelOf } from '../../../shared/art/catalog'
import type { Pair } from '../../../shared/art/resize'
import { findMissing, type Missing } from '../../../shared/art/suggest'
import { relinkAll } from '../../../shared/edit/art/relink'
import { counted, listed } from '../../../shared/text'
import { noticeOf } from '../art/choice-notices'
import { newLayerNotices } from '../art/new-layers'
import type { Needs } from '../context'
import { targetRows } from '../export/target-problems'
import type { ProblemRow } from '../notice'

type Context = Needs<
  'mode' | 'document' | 'edits' | 'selection' | 'view' | 'art' | 'choices' | 'exporting' | 'toasts' | 'dialogs'
>

function missingRow(editor: Context, { images, isWholeFile, suggested }: Missing): ProblemRow {
  const [first] = images
  const cause = editor.art.problems.find(({ missing }) => missing?.id === first.id)?.message ?? 'it is missing'
  const nameOf = (source: Pair['image' | 'picture']): string =>
    labelOf(isWholeFile ? { ...source, layer: null } : source)
  const likely = suggested.at(0)?.picture
  const use = likely && {
    label: `Use ${listed([isWholeFile ? likely.path : (likely.layer?.path ?? likely.name)])}`,
    run: () => editor.edits.apply('Relink', (project) => relinkAll(project, suggested)),
  }
  return {
    kind: 'error',
    subject: nameOf(first),
    message: cause + (images.length > 1 ? `, with ${counted(images.length, 'layer')} of the rig` : ''),
    actions: [
      ...(use ? [use] : []),
      { label: 'Relink…', run: () => (editor.dialogs.current = { kind: 'relink', image: first.id }) },
    ],
  }
}

/** Errors first, then questions, then warnings. */
export function problemRows(editor: Context): ProblemRow[] {
  const missing = findMissing(editor.document.committed, editor.art.catalog)
  const questions = [
    ...editor.choices.open.flatMap((choice) => noticeOf(editor, choice) ?? []),
    ...newLayerNotices(editor),
  ]
  const targets = targetRows(editor)
  return [
    ...missing.map((it) => missingRow(editor, it)),
    ...targets.filter(({ kind }) => kind === 'error'),
    ...questions.map((notice) => ({ ...notice, kind: 'question' }) as const),
    ...editor.art.problems
      .filter((problem) => !problem.missing)
      .map(({ severity, subject, message }) => ({ kind: severity, subject, message, actions: [] })),
    ...targets.filter(({ kind }) => kind === 'warning'),
  ]
}
