import { find } from '../../shared/model/query'
import type { Animation, Id } from '../../shared/model/types'
import { Player } from '../../shared/pose/player'
import { Posed, rigOf } from '../../shared/pose/posed'
import type { RigEvent } from '../../shared/pose/rig'
import type { Editor } from './editor.svelte'

/** The least seconds that an animation plays for between two fades, and that pass before a layer plays again. */
const LEAST_TURN = 1
const EVENTS_LISTED = 6

interface Choices {
  readonly from: Id | null
  readonly to: Id | null
  /** In seconds. */
  readonly fade: number
  readonly layer: Id | null
  readonly weight: number
  readonly additive: boolean
}

/** Plays two animations in turn with a cross-fade, and a third on top, through the player that games use. */
export class Preview {
  paused = $state(false)
  /** The latest first. */
  events = $state.raw<readonly (RigEvent & { readonly count: number })[]>([])
  private choices = $state.raw<Choices>({ from: null, to: null, fade: 0.3, layer: null, weight: 1, additive: false })
  /** Counts the changes to the player, which is not reactive itself. */
  private changes = $state(0)

  constructor(private readonly editor: Editor) {}

  get isOn(): boolean {
    return this.editor.mode === 'animate' && this.editor.timeline.tab === 'Preview'
  }

  get isPlaying(): boolean {
    return this.isOn && !this.paused
  }

  /** Until others are chosen: the open animation, and the next one. */
  get settings(): Omit<Choices, 'from' | 'to' | 'layer'> & { from?: Animation; to?: Animation; layer?: Animation } {
    const { animations } = this.editor.document.committed
    const from = find(animations, this.choices.from) ?? find(animations, this.editor.playback.animation?.id)
    const next = animations.at((animations.findIndex((animation) => animation === from) + 1) % animations.length)
    return {
      ...this.choices,
      from,
      to: find(animations, this.choices.to) ?? next,
      layer: find(animations, this.choices.layer),
    }
  }

  private readonly cast: string = $derived.by(() => {
    const { from, to, layer } = this.settings
    return JSON.stringify([from?.name ?? null, to?.name ?? null, layer?.name ?? null])
  })

  /** It starts afresh when the rig or the animations that it plays are others. */
  private readonly run: { player: Player; turn: number } = $derived.by(() => {
    const [from, , layer] = JSON.parse(this.cast) as (string | null)[]
    const player = new Player(rigOf(this.editor.document.committed))
    player.play(from)
    player.layer(1).play(layer)
    player.onEvent = (event) => {
      this.events = [{ ...event, count: (this.events.at(0)?.count ?? 0) + 1 }, ...this.events].slice(0, EVENTS_LISTED)
    }
    return { player, turn: 0 }
  })

  readonly posed: Posed | null = $derived.by(() => {
    if (!this.isOn) return null
    void this.changes
    const { player } = this.run
    const { weight, additive } = this.choices
    Object.assign(player.layer(1), { weight, additive })
    return new Posed(this.editor.document.committed, null, { skins: this.editor.view.skins, player })
  })

  /** From 0 to 1: how much of the second animation shows. */
  get share(): number {
    const { player, turn } = this.run
    void this.changes
    if (turn === 0) return 0
    return turn % 2 === 1 ? player.layer().faded : 1 - player.layer().faded
  }

  choose(changes: Partial<Choices>): void {
    this.choices = { ...this.choices, ...changes }
  }

  /** Fades to the other of the two animations. */
  swap(): void {
    const { from, to, fade } = this.settings
    this.run.player.play((++this.run.turn % 2 === 1 ? to : from)?.name ?? null, { fade })
    this.changes++
  }

  advance(seconds: number): void {
    if (!this.isPlaying) return
    const { player, turn } = this.run
    const { from, to, fade, layer } = this.settings
    const playing = turn % 2 === 1 ? to : from
    const { duration = 0, loop = false } = playing ?? {}
    const laps = loop && duration > 0 ? Math.ceil((LEAST_TURN + fade) / duration) : 1
    player.advance(seconds)
    if (!(from === to && loop) && player.layer().time >= Math.max(laps * duration, fade)) this.swap()
    if (layer && !layer.loop && player.layer(1).time >= layer.duration + LEAST_TURN)
      player.layer(1).play(layer.name, { fade })
    this.changes++
  }
}
