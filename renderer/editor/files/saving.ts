/** Saving, and asking about unsaved work before a project is left. */
import { messageOf } from '../../../shared/errors'
import type { Needs } from '../context'
import type { ProjectHost } from './project-host'

type Context = Needs<
  'name' | 'folder' | 'document' | 'choices' | 'exporting' | 'journalling' | 'bridge' | 'toasts' | 'dialogs'
>

const SAVE_TOPIC = 'save'
export const OUTSIDE_TOPIC = 'changed outside'

const lastSaves = new WeakMap<Context, Promise<boolean>>()

/** Resolves to whether it is saved. If not, the artist has been told. */
export function save(host: ProjectHost, editor: Context): Promise<boolean> {
  const saving = write(host, editor)
  lastSaves.set(editor, saving)
  return saving
}

async function write(host: ProjectHost, editor: Context): Promise<boolean> {
  const { document, folder, journalling, bridge, toasts } = editor
  const project = document.committed
  // A journal that a crash leaves behind is then never older than the file.
  void journalling.flush()
  try {
    const kept = await bridge.request('save', folder, JSON.stringify(project))
    for (const topic of [SAVE_TOPIC, OUTSIDE_TOPIC]) toasts.dismiss(topic)
    if (kept !== null) host.warn(`Another program had changed the project. Its version is kept as “${kept}”.`)
  } catch (error) {
    const isSavedThere = await host.saveIfMoved(editor).catch(() => null)
    if (isSavedThere !== null) return isSavedThere
    const actions = [{ label: 'Save As…', run: () => host.guard(() => host.saveAs()) }]
    toasts.show({
      topic: SAVE_TOPIC,
      tone: 'error',
      message: `Not saved; your work is still here. ${messageOf(error)}`,
      actions,
    })
    return false
  }
  document.markSaved(project)
  editor.choices.forgetAnswers()
  return true
}

/** Resolves to whether the project may be left. */
export async function settleUnsaved(host: ProjectHost, editor: Context): Promise<boolean> {
  await lastSaves.get(editor)
  if (editor.document.unsaved) {
    const choice = await editor.dialogs.ask({
      title: `Save your changes to “${editor.name}”?`,
      message: editor.document.hasEdits
        ? 'If you do not, what you did since the last save is lost.'
        : 'The project’s file does not hold what you see. If you do not save, it will not open like this again.',
      aside: 'Don’t save',
      other: 'Cancel',
      main: 'Save',
    })
    if (choice === 'other' || (choice === 'main' && !(await save(host, editor)))) return false
  }
  await editor.exporting.settled
  return true
}
