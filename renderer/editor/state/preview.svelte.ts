import { find } from '../../../shared/model/query'
import type { Animation, Id } from '../../../shared/model/types'
import { Player } from '../../../shared/pose/player'
import { Posed, rigOf } from '../../../shared/pose/posed'
import type { RigEvent } from '../../../shared/pose/rig'
import type { Document } from './document.svelte'
import type { Mode, Playback } from './playback.svelte'
import type { TimelineTab } from './timeline-tabs'
import type { View } from './view.svelte'

/** The least seconds that an animation plays for between two fades, and that pass before a layer plays again. */
const LEAST_TURN = 1
const EVENTS_LISTED = 6

interface Settings {
  readonly from: Id | null
  readonly to: Id | null
  /** In seconds. */
  readonly fade: number
  readonly layer: Id | null
  readonly weight: number
  readonly additive: boolean
}

interface Run {
  readonly player: Player
  /** The ids of the animations. */
  readonly contents: string
  /** The fades so far. */
  turn: number
}

/** What `Preview` reads. */
interface Sources {
  readonly mode: Mode
  readonly document: Document
  readonly playback: Playback
  readonly view: View
  readonly timeline: { readonly tab: TimelineTab }
}

/** Plays two animations in turn with a cross-fade, and a third on top, through the player that games use. */
export class Preview {
  paused = $state(false)
  /** The latest first. */
  events = $state.raw<readonly (RigEvent & { readonly count: number })[]>([])
  private chosen = $state.raw<Settings>({ from: null, to: null, fade: 0.3, layer: null, weight: 1, additive: false })
  /** Counts the changes to the player, which is not reactive itself. */
  private changes = $state(0)
  private current: Run | null = null

  constructor(private readonly editor: Sources) {}

  get isOn(): boolean {
    return this.editor.mode === 'animate' && this.editor.timeline.tab === 'Preview'
  }

  get isPlaying(): boolean {
    return this.isOn && !this.paused
  }

  /** Until others are chosen: the open animation, and the next one. */
  get settings(): Omit<Settings, 'from' | 'to' | 'layer'> & { from?: Animation; to?: Animation; layer?: Animation } {
    const { animations } = this.editor.document.committed
    const from = find(animations, this.chosen.from) ?? find(animations, this.editor.playback.animation?.id)
    const next = animations.at((animations.findIndex((animation) => animation === from) + 1) % animations.length)
    return {
      ...this.chosen,
      from,
      to: find(animations, this.chosen.to) ?? next,
      layer: find(animations, this.chosen.layer),
    }
  }

  /** It starts afresh when the rig, or an animation that it plays, is another. */
  private get run(): Run {
    const { from, to, layer } = this.settings
    const rig = rigOf(this.editor.document.committed)
    const contents = [from?.id, to?.id, layer?.id].join()
    if (this.current?.player.rig === rig && this.current.contents === contents) return this.current
    const player = new Player(rig)
    player.play(from?.name ?? null)
    player.layer(1).play(layer?.name ?? null)
    player.onEvent = (event) => {
      this.events = [{ ...event, count: (this.events.at(0)?.count ?? 0) + 1 }, ...this.events].slice(0, EVENTS_LISTED)
    }
    return (this.current = { player, contents, turn: 0 })
  }

  readonly posed: Posed | null = $derived.by(() => {
    if (!this.isOn) return null
    void this.changes
    const { player } = this.run
    const { weight, additive } = this.chosen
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

  choose(changes: Partial<Settings>): void {
    this.chosen = { ...this.chosen, ...changes }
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
