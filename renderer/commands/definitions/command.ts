import type { Animation } from '../../../shared/model/types'
import type { Studio } from '../../app/studio.svelte'
import type { EditorContext, Needs } from '../../editor/context'
import type { Mode } from '../../editor/state/playback.svelte'
import type { ToolId } from '../../editor/state/tool-info'
import type { Icon } from '../../ui/icons'

/** Something that the artist can ask for. Menus, buttons, tooltips and shortcuts all come from these. */
export interface Command<Context = Studio, Name extends string = string> {
  readonly id: Name
  readonly label: string
  /** A fuller label for the present state, such as "Undo Move". */
  labelNow?(context: Context): string | undefined
  /** Other words that the palette finds it by. */
  readonly also?: string
  readonly icon?: Icon
  /** Its shortcuts until the artist changes them. The first is the one that is shown. */
  readonly keys?: readonly string[]
  /** Its shortcuts hold in this mode alone, and there they come before those of commands that have no mode. */
  readonly mode?: Mode
  /** Its shortcuts hold with these tools alone, and then they come before all others. */
  readonly tools?: readonly ToolId[]
  /** Whether its shortcuts also work while a text field has the focus. */
  readonly whileTyping?: boolean
  /** Whether holding the key runs it again and again. */
  readonly repeats?: boolean
  enabled?(context: Context): boolean
  /** What to tell the artist who asks for it while it is not enabled. */
  whyNot?(context: Context): string | undefined
  checked?(context: Context): boolean
  run(context: Context, studio: Studio): unknown
}

export type EditorCommand<Name extends string> = Command<EditorContext, Name>

/** For commands that need no project. Like `onEditor`, it keeps their ids as literal types. */
export const onStudio = <Name extends string>(
  commands: readonly Command<Studio, Name>[],
): readonly Command<Studio, Name>[] => commands

/** For commands that need an open project. */
export function onEditor<Name extends string>(commands: readonly EditorCommand<Name>[]): Command<Studio, Name>[] {
  return commands.map(({ labelNow, enabled, whyNot, checked, run, ...command }) => ({
    ...command,
    whyNot: ({ editor }) => (editor ? whyNot?.(editor) : undefined),
    labelNow: ({ editor }) => (editor ? labelNow?.(editor) : undefined),
    enabled: (studio) => studio.editor !== null && (enabled?.(studio.editor) ?? true),
    checked: checked && (({ editor }) => editor !== null && checked(editor)),
    run: (studio) => studio.editor && run(studio.editor, studio),
  }))
}

export const isRigging = (editor: Needs<'mode'>): boolean => editor.mode === 'rig'
export const isAnimating = (editor: Needs<'mode'>): boolean => editor.mode === 'animate'

export type AnimationCommand<Name extends string> = Omit<EditorCommand<Name>, 'run'> & {
  run(editor: EditorContext, animation: Animation): unknown
}

/** For commands of Animate mode. */
export function onAnimation<Name extends string>(commands: readonly AnimationCommand<Name>[]): Command<Studio, Name>[] {
  return onEditor(
    commands.map(({ enabled, run, ...command }) => ({
      ...command,
      mode: 'animate',
      enabled: (editor) => isAnimating(editor) && (enabled?.(editor) ?? true),
      run: (editor) => editor.playback.animation && run(editor, editor.playback.animation),
    })),
  )
}
