/** Which shortcuts run which commands, with the artist's own changes. */
import type { Studio } from '../app/studio.svelte'
import { COMMANDS, type CommandId } from '.'
import type { Command } from './definitions/command'
import { describeShortcut } from './shortcuts'

export function keysOf({ preferences }: Studio, { id, keys = [] }: Command): readonly string[] {
  return preferences.values.keys[id] ?? keys
}

/** A command's first shortcut, as it is written on this system. */
export function shownShortcut(studio: Studio, command: Command): string | undefined {
  const first = keysOf(studio, command).at(0)
  return first && describeShortcut(first, studio.bridge.platform)
}

export function commandForShortcut(studio: Studio, shortcut: string): Command<Studio, CommandId> | undefined {
  const bound = COMMANDS.filter((command) => keysOf(studio, command).includes(shortcut))
  const { editor } = studio
  return (
    bound.find(({ tools }) => editor && tools?.includes(editor.tools.tool.id)) ??
    bound.find(({ mode }) => mode !== undefined && mode === editor?.mode) ??
    bound.find(({ mode, tools }) => !mode && !tools)
  )
}

/**
 * Gives a command these shortcuts, and takes them from the commands that would be in their way, which it returns. Two
 * commands go on sharing a shortcut if they are for different modes, or if that is how they came.
 */
export function rebind(studio: Studio, command: Command, keys: readonly string[]): Command[] {
  const changes = new Map([[command, keys]])
  for (const other of COMMANDS) {
    const isApart = other === command || (other.mode && command.mode && other.mode !== command.mode)
    const clashes = (key: string): boolean =>
      keys.includes(key) && !(other.keys?.includes(key) && command.keys?.includes(key))
    const own = keysOf(studio, other)
    if (!isApart && own.some(clashes))
      changes.set(
        other,
        own.filter((key) => !clashes(key)),
      )
  }
  const stored = new Map(Object.entries(studio.preferences.values.keys))
  for (const [{ id, keys: usual = [] }, chosen] of changes) {
    if (JSON.stringify(chosen) === JSON.stringify(usual)) stored.delete(id)
    else stored.set(id, chosen)
  }
  studio.preferences.set({ keys: Object.fromEntries(stored) })
  return [...changes.keys()].slice(1)
}
