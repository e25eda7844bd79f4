/** Questions about changed art, as toasts and as rows of the problems list. */
import { labelOf, pictureOf } from '../../../shared/art/catalog'
import { choiceId, type Choice } from '../../../shared/art/choices'
import { resizeAgain } from '../../../shared/art/reconcile'
import { canvasOf, type Keep, type Pair } from '../../../shared/art/resize'
import { relinkAll } from '../../../shared/edit/art/relink'
import { find, groupBy } from '../../../shared/model/query'
import type { Image } from '../../../shared/model/types'
import { counted, listed } from '../../../shared/text'
import type { Needs } from '../context'
import type { Notice } from '../notice'
import type { ToastAction } from '../state/toasts.svelte'

type Context = Needs<'document' | 'edits' | 'art' | 'choices' | 'toasts' | 'dialogs'>

const KEEP_LABELS: Record<Keep, string> = {
  place: 'Keep art in place',
  size: 'Keep size on stage',
  centre: 'Keep canvas centred',
}

type Wording = Omit<Notice, 'topic'>

function resizeWording(editor: Context, { keep, message, before }: Choice & { kind: 'resize' }, now: Image[]): Wording {
  const files = [...groupBy(before, (image) => JSON.stringify([image.path, canvasOf(image)])).values()]
  const choose = (other: Keep): unknown =>
    editor.edits.apply(KEEP_LABELS[other], (project) =>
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

function namesWording(editor: Context, before: readonly Image[], now: Image[]): Wording {
  const pairs = (): Pair[] =>
    before.flatMap((old) => {
      const [image, picture] = [find(editor.document.committed.images, old.id), pictureOf(editor.art.catalog, old)]
      return image && picture ? { image, picture } : []
    })
  const was = find(before, now[0].id) ?? now[0]
  return {
    subject: labelOf(was),
    message: `${labelOf(was)} is now ${labelOf(now[0])}, and other art has its name. The art stays on its bone${now.length > 1 ? `, as does that of ${now.length - 1} more` : ''}.`,
    actions: [
      { label: 'Go by the names', run: () => editor.edits.apply('Relink', (project) => relinkAll(project, pairs())) },
    ],
  }
}

/** Null if what it was about is no longer in the project. */
function wordingOf(editor: Context, choice: Choice): Wording | null {
  if (choice.kind === 'import') {
    const { source, entries } = choice
    const [title, message] = [`Imported “${source}”`, 'All of it came over as it was, except for this:']
    return {
      subject: source,
      message: `Not all of it could be imported as it was. ${entries[0].message}${entries.length > 1 ? ` And ${entries.length - 1} more.` : ''}`,
      actions: [
        { label: 'Show the report', run: () => (editor.dialogs.current = { kind: 'report', title, message, entries }) },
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
    actions: [{ label: 'Relink…', run: () => (editor.dialogs.current = { kind: 'relink', image: now[0].id }) }],
  }
}

/** Every action answers the question, except showing an import report. */
export function noticeOf(editor: Context, choice: Choice): Notice | null {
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
