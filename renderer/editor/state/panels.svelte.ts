import { keyOf, type Catalog, type Picture } from '../../../shared/art/catalog'
import { sequenceOf, type Sequence } from '../../../shared/art/sequences'
import type { Id } from '../../../shared/model/types'
import type { ArtStore } from './art-store.svelte'
import type { PreferenceStore } from './preferences.svelte'

export const UPPER_TABS = ['Outliner', 'Draw order', 'History'] as const
export const LOWER_TABS = ['Art', 'Skins'] as const

/** What rows of the art panel stand for. */
export function picturesOfRows(catalog: Catalog, ids: readonly string[]): Picture[] {
  const chosen = new Set(ids)
  const folders = ids.filter((id) => id.endsWith('/'))
  return catalog.files
    .flatMap((file) => file.pictures)
    .filter(
      (picture) =>
        chosen.has(keyOf(picture)) || chosen.has(picture.path) || folders.some((id) => keyOf(picture).startsWith(id)),
    )
}

/** The state of the panels that commands and other panels read or change. */
export class Panels {
  /** The thing whose row the pointer is over. */
  pointedAt = $state<Id | null>(null)
  /** The thing whose name is being typed in a list; or `event` or `marker`, for the one that was just made. */
  renaming = $state<Id | null>(null)
  /** The text that the outliner is filtered by, and whether its field should take the focus. */
  search = $state('')
  wantsSearch = $state(false)
  /** The rows selected in the list of skins. */
  skinSelection = $state.raw<readonly Id[]>([])
  /** The rows selected in the art panel. */
  artSelection = $state.raw<readonly string[]>([])

  constructor(
    private readonly art: ArtStore,
    private readonly preferences: PreferenceStore,
  ) {}

  readonly chosenArt: readonly Picture[] = $derived.by(() => picturesOfRows(this.art.catalog, this.artSelection))

  /** One numbered picture stands for its whole run; several stand for themselves. */
  readonly chosenSequence: Sequence | null = $derived.by(() => {
    const pictures = this.chosenArt
    return pictures.length > 0 ? sequenceOf(pictures[0], pictures.length > 1 ? pictures : this.art.pictures) : null
  })

  /** Brings a tab of the left panels to the front. */
  showTab(tab: (typeof UPPER_TABS | typeof LOWER_TABS)[number]): void {
    const panel = UPPER_TABS.some((name) => name === tab) ? 'upper' : 'lower'
    const { tabs } = this.preferences.values
    if (tabs[panel] !== tab) this.preferences.set({ tabs: { ...tabs, [panel]: tab } })
  }
}
