/** What the command palette finds: commands, and the bones, slots, constraints and animations of the project. */
import { foldPath } from '../../shared/model/paths'
import type { Id, Named } from '../../shared/model/types'
import type { Studio } from '../app/studio.svelte'
import type { Needs } from '../editor/context'
import { constraintLookOf } from '../kinds/constraints'
import { icons, type Icon } from '../ui/icons'
import { commandById, runCommand, stateOf } from '.'
import { shownShortcut } from './keymap'
import { menuPaths } from './menu-bar'

export interface Entry {
  readonly id: string
  readonly label: string
  /** Its menu, or its kind. */
  readonly place: string
  readonly also?: string
  readonly icon?: Icon
  readonly shortcut?: string
  readonly enabled: boolean
  readonly checked?: boolean
  run(): void
}

const SHOWN = 60

function commandEntries(studio: Studio): Entry[] {
  return menuPaths()
    .filter(({ id }) => id !== 'palette')
    .map(({ id, path }) => {
      const command = commandById(id)
      const look = {
        place: path[path.length - 1],
        also: command.also,
        icon: command.icon,
        shortcut: shownShortcut(studio, command),
      }
      return { id, ...look, ...stateOf(studio, command), run: () => runCommand(studio, id) }
    })
}

function thingEntries(editor: Needs<'project' | 'selection' | 'playback'>): Entry[] {
  const { bones, slots, constraints, animations } = editor.project
  const select = (id: Id): void => editor.selection.set([id])
  function open(id: Id): void {
    editor.playback.setMode('animate')
    editor.playback.chooseAnimation(id)
  }
  const entries = (things: readonly Named[], place: string, icon: Icon, go: (id: Id) => void): Entry[] =>
    things.map(({ id, name }) => ({ id: `${place} ${id}`, label: name, place, icon, enabled: true, run: () => go(id) }))
  return [
    ...entries(bones, 'Bone', icons.bone, select),
    ...entries(slots, 'Slot', icons.image, select),
    ...constraints.flatMap((constraint) =>
      entries([constraint], constraintLookOf(constraint).title, constraintLookOf(constraint).icon, select),
    ),
    ...entries(animations, 'Animation', icons.film, open),
  ]
}

/** Lower is better: the whole name, its start, the starts of its words, and then anywhere in it or its place. */
function rankOf({ label, place, also = '' }: Entry, query: string): number {
  const name = foldPath(label)
  const words = query.split(/\s+/)
  if (name.startsWith(query)) return name.replace('…', '') === query ? 0 : 1
  const starts = name.split(/[^\p{L}\d]+/u)
  if (words.every((word) => starts.some((start) => start.startsWith(word)))) return 2
  return words.every((word) => `${foldPath(place)} ${name} ${also}`.includes(word)) ? 3 : Infinity
}

/** The best first. What cannot be done now comes last. */
export function findEntries(studio: Studio, text: string): Entry[] {
  const query = foldPath(text).trim()
  if (query === '') return commandEntries(studio).filter(({ enabled }) => enabled)
  return [...commandEntries(studio), ...(studio.editor ? thingEntries(studio.editor) : [])]
    .map((entry) => ({ entry, rank: rankOf(entry, query) + (entry.enabled ? 0 : 4) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, SHOWN)
    .map(({ entry }) => entry)
}
