import { chosenTracks, NO_KEYS, stillThere, type KeySet } from '../../../shared/edit/keys/key-set'
import { find, findThing } from '../../../shared/model/query'
import type { Animation, Id, Track } from '../../../shared/model/types'
import type { Document } from './document.svelte'
import type { Playback } from './playback.svelte'

/** The selected bones, slots and constraints, and the selected keys of the open animation. */
export class Selection {
  private chosenIds = $state.raw<readonly Id[]>([])
  private chosenKeys = $state.raw(NO_KEYS)
  /** The keys that were selected in each state of an animation, so that undo and redo bring them back. */
  private readonly keyHistory = new WeakMap<Animation, KeySet>()

  /** `redirect` is given what is about to be selected, and returns what to select. */
  constructor(
    private readonly document: Document,
    private readonly playback: Playback,
    private readonly redirect: (ids: readonly Id[]) => readonly Id[],
  ) {}

  /** In the order that they were selected, without those that have been deleted. */
  readonly ids: readonly Id[] = $derived.by(() => {
    const there = this.chosenIds.filter((id) => findThing(this.document.project, id))
    // The same array while nothing is gone, so that what depends on it is not worked out again during a drag.
    return there.length === this.chosenIds.length ? this.chosenIds : there
  })

  /** The tracks that have selected keys, each with those keys alone. */
  readonly chosenTracks: readonly Track[] = $derived.by(() => {
    const { animation, mode } = this.playback
    return mode === 'animate' && animation ? chosenTracks(animation, this.chosenKeys) : []
  })

  readonly keys: KeySet = $derived.by(() => stillThere(this.chosenKeys, this.chosenTracks))

  /** The last one selected. The gizmo is on it. */
  get lead(): Id | undefined {
    return this.ids.at(-1)
  }

  get bones(): Id[] {
    return this.ids.filter((id) => find(this.document.project.bones, id))
  }

  /** The selected bones and slots. */
  get pieces(): Id[] {
    return this.ids.filter((id) => !find(this.document.project.constraints, id))
  }

  has(id: Id): boolean {
    return this.ids.includes(id)
  }

  /** Also deselects all keys. */
  set(ids: readonly Id[]): void {
    this.chosenIds = this.redirect(ids)
    this.clearKeys()
  }

  toggle(id: Id): void {
    this.set(this.has(id) ? this.ids.filter((other) => other !== id) : [...this.ids, id])
  }

  /** `project` is the document that has these keys, if it is not yet the committed one. */
  setKeys(keys: KeySet, project = this.document.committed): void {
    const animation = find(project.animations, this.playback.animation?.id)
    if (animation) this.keyHistory.set(animation, keys)
    this.chosenKeys = keys
  }

  /** Unlike `setKeys`, this leaves what `restoreKeys` brings back. */
  clearKeys(): void {
    this.chosenKeys = NO_KEYS
  }

  /** Selects the keys that were selected when the open animation was last as it is now. */
  restoreKeys(): void {
    const { animation } = this.playback
    this.chosenKeys = (animation && this.keyHistory.get(animation)) ?? this.chosenKeys
  }
}
