/** What the editor does when another program changes, removes or moves the open project's file. */
import { reconcile } from '../../../shared/art/reconcile'
import type { FileState } from '../../../shared/bridge'
import { targetsOf } from '../../../shared/edit/targets'
import { askAbout } from '../art/live-art'
import type { Needs } from '../context'
import type { ToastAction } from '../state/toasts.svelte'
import type { ProjectHost } from './project-host'
import { replaceDocument } from './restoring'
import { OUTSIDE_TOPIC, save } from './saving'

type Context = Needs<
  | 'name'
  | 'folder'
  | 'project'
  | 'posed'
  | 'mode'
  | 'document'
  | 'edits'
  | 'selection'
  | 'view'
  | 'art'
  | 'choices'
  | 'meshing'
  | 'tools'
  | 'timeline'
  | 'exporting'
  | 'journalling'
  | 'bridge'
  | 'toasts'
  | 'dialogs'
>

type Changed = FileState & { kind: 'changed' }

/** The file may change again while a question about it is open. The answer is for its latest state. */
const latestStates = new WeakMap<Context, FileState>()
const asking = new WeakSet<Context>()

async function load(editor: Context, { project, version }: Changed): Promise<void> {
  const { document, toasts, bridge, folder, art, choices } = editor
  // Targets are no part of the history, so an undo keeps the ones that came, unless the artist has changed some too.
  if (!document.hasTargetEdits) editor.exporting.setTargets(targetsOf(project))
  replaceDocument(editor, 'Load changed file', project)
  document.markSaved(project)
  choices.dropArtChoices()
  askAbout(editor, reconcile(project, art.catalog))
  toasts.show({ topic: OUTSIDE_TOPIC, message: 'The project changed on disk, and was loaded again.' })
  await bridge.request('acceptOutsideChange', folder, version)
}

async function offerToLoad(host: ProjectHost, editor: Context): Promise<void> {
  if (asking.has(editor)) return
  asking.add(editor)
  // Art that changed in the same pull arrives just before, and must be shown first.
  await editor.art.settled
  const choice = !editor.document.hasEdits
    ? 'main'
    : await editor.dialogs.ask({
        title: `“${editor.name}” has changed on disk`,
        message:
          'You have unsaved changes too. If you load the file, Undo brings yours back. If you keep yours, the next save keeps a copy of the file.',
        other: 'Keep mine',
        main: 'Load the file',
      })
  asking.delete(editor)
  const state = latestStates.get(editor)
  if (choice === 'main' && state?.kind === 'changed' && host.editor === editor) await load(editor, state)
}

export async function followOutsideChange(host: ProjectHost, editor: Context, state: FileState): Promise<void> {
  const { document, toasts } = editor
  const action = (label: string, run: () => unknown): ToastAction => ({ label, run: () => host.guard(run) })
  const warn = (message: string, ...actions: ToastAction[]): void =>
    toasts.show({ topic: OUTSIDE_TOPIC, tone: 'warning', message, actions })
  const saveNow = action('Save', () => save(host, editor))
  latestStates.set(editor, state)
  document.markFileDiffers(state.kind !== 'same')
  toasts.dismiss(OUTSIDE_TOPIC)
  switch (state.kind) {
    case 'same':
      return
    case 'changed':
      return offerToLoad(host, editor)
    case 'gone':
      return warn('The project’s file was deleted. What you see is unchanged, and a save puts it back.', saveNow)
    case 'unreadable':
      return warn(
        `Another program has left the project’s file unreadable. What you see is unchanged, and a save puts it back. ${state.error}`,
      )
    case 'moved':
      if (state.isFound) {
        await host.followFolder(false)
        return
      }
      return warn(
        'The project’s folder was moved or deleted. Your work is still here.',
        action('Find the folder…', () => host.followFolder(true)),
        action('Save As…', () => host.saveAs()),
      )
  }
}
