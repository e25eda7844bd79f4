import { untrack } from 'svelte'
import type { Studio } from '../app/studio.svelte'
import { ANIMATE_COMMANDS } from './definitions/animate'
import { ARRANGE_COMMANDS } from './definitions/arrange'
import { ART_COMMANDS } from './definitions/art'
import type { Command } from './definitions/command'
import { COPY_COMMANDS } from './definitions/copy'
import { EDIT_COMMANDS } from './definitions/edit'
import { FILE_COMMANDS } from './definitions/file'
import { HELP_COMMANDS } from './definitions/help'
import { KEY_COMMANDS } from './definitions/keys'
import { MESH_COMMANDS } from './definitions/meshes'
import { POSE_COMMANDS } from './definitions/poses'
import { RIG_COMMANDS } from './definitions/rig'
import { SKIN_COMMANDS } from './definitions/skins'
import { SLOT_COMMANDS } from './definitions/slots'
import { TRANSPORT_COMMANDS } from './definitions/transport'
import { VIEW_COMMANDS } from './definitions/view'

const GROUPS = [
  FILE_COMMANDS,
  EDIT_COMMANDS,
  COPY_COMMANDS,
  ARRANGE_COMMANDS,
  VIEW_COMMANDS,
  RIG_COMMANDS,
  SLOT_COMMANDS,
  MESH_COMMANDS,
  ANIMATE_COMMANDS,
  TRANSPORT_COMMANDS,
  KEY_COMMANDS,
  POSE_COMMANDS,
  ART_COMMANDS,
  SKIN_COMMANDS,
  HELP_COMMANDS,
]

export type CommandId = (typeof GROUPS)[number][number]['id']

export const COMMANDS: readonly Command<Studio, CommandId>[] = GROUPS.flat()

/** For an id that comes from the native menu. */
export const isCommandId = (id: string): id is CommandId => COMMANDS.some((command) => command.id === id)

export function commandById(id: CommandId): Command<Studio, CommandId> {
  const command = COMMANDS.find((candidate) => candidate.id === id)
  if (!command) throw new Error(`There is no command "${id}"`)
  return command
}

export interface CommandState {
  readonly label: string
  readonly enabled: boolean
  readonly checked: boolean | undefined
}

export function stateOf(studio: Studio, { label, labelNow, enabled, checked }: Command): CommandState {
  return { label: labelNow?.(studio) ?? label, enabled: enabled?.(studio) ?? true, checked: checked?.(studio) }
}

/** For what shows commands. It is not worked out again for each step of a drag, but when the drag is over. */
export function betweenDrags<T>({ editor }: Studio, read: () => T): T {
  if (!editor?.document.isPreviewing) return read()
  void editor.selection.ids
  return untrack(read)
}

export function runCommand(studio: Studio, id: CommandId): void {
  const command = commandById(id)
  if (studio.opening) return
  if (stateOf(studio, command).enabled) return studio.guard(() => command.run(studio, studio))
  const message = command.whyNot?.(studio)
  if (message) studio.editor?.edits.announce({ message })
}
