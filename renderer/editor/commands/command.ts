import type { Icon } from '../../ui/icons'
import type { Editor } from '../editor.svelte'
import type { Studio } from '../studio.svelte'

/** Something that the artist can ask for. Menus, buttons, tooltips and shortcuts all come from these. */
export interface Command<Context = Studio> {
  readonly id: string
  readonly label: string
  /** A fuller label for the present state, such as "Undo Move". */
  labelNow?(context: Context): string | undefined
  readonly icon?: Icon
  /** The first is the one that is shown. */
  readonly keys?: readonly string[]
  /** Whether holding the key runs it again and again. */
  readonly repeats?: boolean
  enabled?(context: Context): boolean
  checked?(context: Context): boolean
  run(context: Context, studio: Studio): unknown
}

/** For commands that need an open project. */
export function onEditor(commands: readonly Command<Editor>[]): Command[] {
  return commands.map(({ labelNow, enabled, checked, run, ...command }) => ({
    ...command,
    labelNow: ({ editor }) => (editor ? labelNow?.(editor) : undefined),
    enabled: ({ editor }) => editor !== null && (enabled?.(editor) ?? true),
    checked: checked && (({ editor }) => editor !== null && checked(editor)),
    run: (studio) => studio.editor && run(studio.editor, studio),
  }))
}

export const isRigging = (editor: Editor): boolean => editor.mode === 'rig'
export const isAnimating = (editor: Editor): boolean => editor.mode === 'animate'
