/** The rows of the problems list: what is wrong, and what waits for an answer. */
import { labelOf, pictureOf } from '../../shared/art/catalog'
import { choiceId, type Choice } from '../../shared/art/choices'
import { resizeAgain } from '../../shared/art/reconcile'
import { relinkAll } from '../../shared/art/relink'
import { canvasOf, type Keep, type Pair } from '../../shared/art/resize'
import { findMissing, type Missing } from '../../shared/art/suggest'
import { find, groupBy } from '../../shared/model/query'
import type { Image } from '../../shared/model/types'
import { counted, listed } from '../../shared/text'
import type { Editor } from './editor.svelte'
import { newLayerNotices } from './new-layers'
import type { Studio } from './studio.svelte'
import { targetRows } from './target-problems'
import type { ToastAction } from './toasts.svelte'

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

/** For the actions that open a dialog. */
export type Dialogs = Pick<Studio, 'dialog'>

const KEEP_LABELS: Record<Keep, string> = {
  place: 'Keep art in place',
  size: 'Keep size on stage',
  centre: 'Keep canvas centred',
}

type Wording = Omit<Notice, 'topic'>

function resizeWording(editor: Editor, { keep, message, before }: Choice & { kind: 'resize' }, now: Image[]): Wording {
  const files = [...groupBy(before, (image) => JSON.stringify([image.path, canvasOf(image)])).values()]
  const choose = (other: Keep): unknown =>
    editor.edit(KEEP_LABELS[other], (project) =>
      files.reduce((changed, images) => resizeAgain(changed, images, other, editor.art.catalog), project),
    )
  const paths = new Set(now.map(({ path }) => path))
  const others = (Object.keys(KEEP_LABELS) as Keep[]).filter((other) => other !== keep)
  return {
    subject: now[0].path,
    message: message + (paths.size > 1 ? ` So do ${counted(paths.size - 1, 'more file')}.` : ''),
    actions: others.map((other) => ({ label: KEEP_LABELS[other], run: () => choose(other) })),
  }
}

function namesWording(editor: Editor, before: readonly Image[], now: Image[]): Wording {
  const pairs = (): Pair[] =>
    before.flatMap((old) => {
      const [image, picture] = [find(editor.document.committed.images, old.id), pictureOf(editor.art.catalog, old)]
      return image && picture ? { image, picture } : []
    })
  const was = find(before, now[0].id) ?? now[0]
  return {
    subject: labelOf(was),
    message: `${labelOf(was)} is now ${labelOf(now[0])}, and other art has its name. The art stays on its bone${now.length > 1 ? `, as does that of ${now.length - 1} more` : ''}.`,
    actions: [{ label: 'Go by the names', run: () => editor.edit('Relink', (project) => relinkAll(project, pairs())) }],
  }
}

/** Null if what it was about is no longer in the project. */
function wordingOf(editor: Editor, choice: Choice): Wording | null {
  if (choice.kind === 'import') {
    const { source, entries } = choice
    const [title, message] = [`Imported “${source}”`, 'All of it came over as it was, except for this:']
    return {
      subject: source,
      message: `Not all of it could be imported as it was. ${entries[0].message}${entries.length > 1 ? ` And ${entries.length - 1} more.` : ''}`,
      actions: [
        { label: 'Show the report', run: () => (editor.dialogs.dialog = { kind: 'report', title, message, entries }) },
      ],
    }
  }
  const now = choice.before.flatMap(({ id }) => find(editor.document.committed.images, id) ?? [])
  if (now.length === 0) return null
  if (choice.kind === 'resize') return resizeWording(editor, choice, now)
  if (choice.kind === 'names') return namesWording(editor, choice.before, now)
  const [was, is] = [choice.before[0], now[0]].map(({ layer }) => listed([layer?.path ?? '']))
  return {
    subject: labelOf(now[0]),
    message: `The layer ${was} is gone, and ${is} is in its place with other paint. It was taken for the same layer.`,
    actions: [{ label: 'Relink…', run: () => (editor.dialogs.dialog = { kind: 'relink', image: now[0].id }) }],
  }
}

/** Any of its actions answers it, but for a look at a report. */
export function noticeOf(editor: Editor, choice: Choice): Notice | null {
  const wording = wordingOf(editor, choice)
  if (!wording) return null
  const topic = choiceId(choice)
  const answering = ({ label, run }: ToastAction): ToastAction => ({
    label,
    run() {
      editor.choices.answer(choice)
      editor.toasts.dismiss(topic)
      run()
    },
  })
  const others = choice.kind === 'import' ? wording.actions : wording.actions.map(answering)
  return { ...wording, topic, actions: [answering({ label: 'OK', run: () => undefined }), ...others] }
}

function missingRow(editor: Editor, { images, isWholeFile, suggested }: Missing): ProblemRow {
  const [first] = images
  const cause = editor.problems.find(({ missing }) => missing?.id === first.id)?.message ?? 'it is missing'
  const nameOf = (source: Pair['image' | 'picture']): string =>
    labelOf(isWholeFile ? { ...source, layer: null } : source)
  const likely = suggested.at(0)?.picture
  const use = likely && {
    label: `Use ${listed([isWholeFile ? likely.path : (likely.layer?.path ?? likely.name)])}`,
    run: () => editor.edit('Relink', (project) => relinkAll(project, suggested)),
  }
  return {
    kind: 'error',
    subject: nameOf(first),
    message: cause + (images.length > 1 ? `, with ${counted(images.length, 'layer')} of the rig` : ''),
    actions: [
      ...(use ? [use] : []),
      { label: 'Relink…', run: () => (editor.dialogs.dialog = { kind: 'relink', image: first.id }) },
    ],
  }
}

/** Errors first, then questions, then warnings. */
export function problemRows(editor: Editor): ProblemRow[] {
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
    ...editor.problems
      .filter((problem) => !problem.missing)
      .map(({ severity, subject, message }) => ({ kind: severity, subject, message, actions: [] })),
    ...targets.filter(({ kind }) => kind === 'warning'),
  ]
}
