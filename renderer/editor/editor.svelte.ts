import type { Catalog, Picture } from '../../shared/art/catalog'
import { findProblems } from '../../shared/art/problems'
import { missingImages } from '../../shared/art/reconcile'
import { sequenceOf, type Sequence } from '../../shared/art/sequences'
import type { Bridge, OpenedProject, PixelSource } from '../../shared/bridge'
import { addAnimation } from '../../shared/edit/animations'
import { chosenTracks, NO_KEYS, stillThere, type Keyed, type KeySet } from '../../shared/edit/keys/key-set'
import type { Keep } from '../../shared/edit/place-bones'
import type { Created } from '../../shared/edit/records'
import { InputError } from '../../shared/errors'
import { springsOf } from '../../shared/model/constraints/spring'
import { find, findThing } from '../../shared/model/query'
import type { Animation, Id, PosedValue, Project, Track } from '../../shared/model/types'
import { Posed, type Moment, type ShownPart } from '../../shared/pose/posed'
import { Timeline } from '../timeline/timeline.svelte'
import { ToolController } from '../tools/controller.svelte'
import { picturesOfRows } from './art-rows'
import { ArtStore } from './art-store.svelte'
import { Camera } from './camera.svelte'
import { Checklist } from './checklist.svelte'
import { Choices } from './choices.svelte'
import { Document } from './document.svelte'
import { Exporting } from './exporting.svelte'
import { Journalling } from './journalling'
import { receiveCatalog } from './live-art'
import { Meshing } from './meshing.svelte'
import { ghostsOf, motionPathsOf, type Ghost, type MotionPath } from './motion'
import type { Dialogs } from './notices'
import { Playback } from './playback.svelte'
import type { PreferenceStore } from './preferences.svelte'
import { Preview } from './preview.svelte'
import { afterEdit, afterTravel, applyRules, STEP_TOPIC } from './steps'
import type { Toast, Toasts } from './toasts.svelte'
import { View } from './view.svelte'

export type Mode = 'rig' | 'animate'

export const UPPER_TABS = ['Outliner', 'Draw order', 'History'] as const
export const LOWER_TABS = ['Art', 'Skins'] as const

/** The opacity of art that is left out of an isolation. */
const FADED = 0.12
/** And that of the art round a mesh whose vertices or weights are being set up. */
const ASIDE = 0.3

/** A control's hold on a value: previews show at once, and a commit is one undo step. */
export interface Binding<T> {
  preview(value: T): void
  commit(value: T): void
  cancel(): void
}

/** One open project: its document, and what the artist is looking at and has selected. It needs no window. */
export class Editor {
  readonly name: string
  readonly folder: string
  readonly document: Document
  readonly playback: Playback
  readonly art: ArtStore
  readonly view: View
  readonly checklist: Checklist
  readonly choices: Choices
  readonly exporting: Exporting
  readonly journalling: Journalling
  readonly camera = new Camera()
  readonly timeline: Timeline = new Timeline(this)
  readonly preview: Preview = new Preview(this)
  readonly meshing: Meshing = new Meshing(this)
  readonly tools: ToolController = new ToolController(this)

  showBones = $state(true)
  /** Off, the stage shows what the keys alone make of sprung bones, which is easier to pose. */
  showSprings = $state(true)
  /** What stays where it is while bones are changed in the rest pose. */
  keep = $state.raw<Keep>({ art: false, children: false })
  /** The bones that the Pose tool turns. Null for a whole limb. */
  poseChain = $state<number | null>(null)
  /** The thing whose row the pointer is over. */
  pointedAt = $state<Id | null>(null)
  /** The thing whose name is being typed in a list; or `event` or `marker`, for the one that was just made. */
  renaming = $state<Id | null>(null)
  /** The rows selected in the list of skins. */
  skinSelection = $state.raw<readonly Id[]>([])
  /** The text that the outliner is filtered by, and whether its field should take the focus. */
  search = $state('')
  wantsSearch = $state(false)
  /** The rows selected in the art panel. */
  artSelection = $state.raw<readonly string[]>([])
  private currentMode = $state<Mode>('rig')
  private selected = $state.raw<readonly Id[]>([])
  private selectedKeys = $state.raw(NO_KEYS)
  /** The keys that were selected in each state of an animation, so that undo and redo bring them back. */
  private readonly keySelections = new WeakMap<Animation, KeySet>()
  private artQueue = Promise.resolve()

  /** With no animation left there is nothing to animate, and posing would change the rest pose unawares. */
  readonly mode: Mode = $derived.by(() => (this.playback.animation ? this.currentMode : 'rig'))
  private readonly images = $derived.by(() => this.project.images)
  readonly posed: Posed = $derived.by(() => this.posedAt(this.moment, this.meshing.trial))
  /** The art on the stage, back to front. */
  readonly visibleArt: readonly ShownPart[] = $derived.by(() => {
    const { hidden, faded } = this.view
    const subject = this.mode === 'rig' ? this.meshing.placed?.mesh.slot : undefined
    function fade(shown: ShownPart): ShownPart {
      const [red, green, blue, alpha] = shown.tint
      const factor = faded.has(shown.slot) ? FADED : subject !== undefined && shown.slot !== subject ? ASIDE : 1
      return factor === 1 ? shown : { ...shown, tint: [red, green, blue, alpha * factor] }
    }
    return (this.preview.posed ?? this.posed)
      .shownParts()
      .filter(({ slot }) => !hidden.has(slot))
      .map(fade)
  })
  readonly missingImages: ReadonlySet<Id> = $derived.by(
    () => new Set(missingImages({ images: this.images }, this.art.catalog).map(({ id }) => id)),
  )
  readonly problems = $derived.by(() => findProblems(this.document.committed, this.art.catalog))

  readonly chosenArt: readonly Picture[] = $derived.by(() => picturesOfRows(this.art.catalog, this.artSelection))

  /** One numbered picture stands for its whole run; several stand for themselves. */
  readonly chosenSequence: Sequence | null = $derived.by(() => {
    const pictures = this.chosenArt
    return pictures.length > 0 ? sequenceOf(pictures[0], pictures.length > 1 ? pictures : this.art.pictures) : null
  })

  /** Bones, slots and constraints. The last one leads: the gizmo is on it. */
  readonly selection: readonly Id[] = $derived.by(() => {
    const there = this.selected.filter((id) => findThing(this.project, id))
    // The same list, as long as it can be, so that what depends on it is left alone during a drag.
    return there.length === this.selected.length ? this.selected : there
  })

  /** The tracks that have selected keys, each with those keys alone. */
  readonly chosenTracks: readonly Track[] = $derived.by(() => {
    const { animation } = this.playback
    return this.mode === 'animate' && animation ? chosenTracks(animation, this.selectedKeys) : []
  })

  readonly keys: KeySet = $derived.by(() => stillThere(this.selectedKeys, this.chosenTracks))
  readonly ghosts: readonly Ghost[] = $derived(ghostsOf(this))
  readonly motionPaths: readonly MotionPath[] = $derived(motionPathsOf(this))

  constructor(
    opened: OpenedProject,
    readonly bridge: Bridge,
    readonly toasts: Toasts,
    readonly preferences: PreferenceStore,
    pixels: PixelSource,
    readonly dialogs: Dialogs,
  ) {
    this.name = opened.name
    this.folder = opened.folder
    this.journalling = new Journalling(this, opened.project)
    this.document = new Document(opened.project, {
      applyRules: (before, after) => applyRules(this, before, after),
      afterEdit: (before) => afterEdit(this, before),
      afterTravel: (before) => afterTravel(this, before),
      afterChange: () => this.journalling.touch(),
    })
    this.document.fileDiffers = opened.isUnsaved ?? false
    this.choices = new Choices(opened.choices, (list) => void bridge.request('saveChoices', this.folder, list))
    this.playback = new Playback(this.document)
    this.view = new View(opened.view, this.document, (view) => void bridge.request('saveView', this.folder, view))
    if (opened.view.animation !== null) this.playback.choose(opened.view.animation)
    this.exporting = new Exporting(this, opened)
    this.checklist = new Checklist(this)
    this.art = new ArtStore(pixels)
    this.art.polling = opened.polling
    this.receive(opened.catalog)
  }

  get project(): Project {
    return this.document.project
  }

  /** Where poses are read and written: a time in an animation, or null for the rest pose. */
  get moment(): Moment | null {
    const animation = this.mode === 'animate' ? this.playback.animation : undefined
    return animation
      ? { animation: animation.id, time: this.playback.time, unkeyed: !this.preferences.values.autoKey }
      : null
  }

  /** Resolves once every catalog received so far is shown. */
  get artSettled(): Promise<void> {
    return this.artQueue
  }

  /** As the stage shows it: in the skins that are worn, and with springs only if they are on. */
  posedAt(moment: Moment | null, trial: readonly PosedValue[] = []): Posed {
    const muted = this.showSprings ? [] : springsOf(this.project)
    const stills = muted.map(({ id }): PosedValue => ({ target: id, property: 'mix', value: 0 }))
    return new Posed(this.project, moment, { skins: this.view.skins, trial: [...trial, ...stills] })
  }

  receive(catalog: Catalog): void {
    this.artQueue = this.artQueue.then(() => receiveCatalog(this, catalog)).catch((error) => this.toasts.fail(error))
  }

  setMode(mode: Mode): void {
    // A look at Animate mode is no edit, and must not cost what could be redone.
    if (mode === 'animate' && !this.playback.animation) {
      this.document.amend((project) => (project.animations.length > 0 ? project : addAnimation(project).project))
    }
    this.playback.playing = false
    this.currentMode = mode
    this.tools.choose(this.tools.tool.id)
  }

  chooseAnimation(id: Id): void {
    if (id !== this.playback.animation?.id) this.selectedKeys = NO_KEYS
    this.playback.choose(id)
    this.view.openAnimation(id)
  }

  select(ids: readonly Id[]): void {
    this.selected = this.meshing.selectionFor(ids)
    this.selectedKeys = NO_KEYS
  }

  toggleSelected(id: Id): void {
    this.select(this.selection.includes(id) ? this.selection.filter((other) => other !== id) : [...this.selection, id])
  }

  /** `project` is the document that has these keys, if it is not yet the committed one. */
  selectKeys(keys: KeySet, project = this.document.committed): void {
    const animation = find(project.animations, this.playback.animation?.id)
    if (animation) this.keySelections.set(animation, keys)
    this.selectedKeys = keys
  }

  /** Brings a tab of the left panels to the front. */
  showTab(tab: (typeof UPPER_TABS | typeof LOWER_TABS)[number]): void {
    const panel = UPPER_TABS.some((name) => name === tab) ? 'upper' : 'lower'
    const { tabs } = this.preferences.values
    if (tabs[panel] !== tab) this.preferences.set({ tabs: { ...tabs, [panel]: tab } })
  }

  /** Runs something that may refuse, and shows why if it does. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      this.document.preview(null)
      this.toasts.fail(error)
      return undefined
    }
  }

  /** Makes one undo step, or carries on the last one if that was of the same `run`. Returns the id of what it created. */
  edit(label: string, change: (project: Project) => Project | Created, run?: string): Id | undefined {
    return this.attempt(() => {
      const result = change(this.document.committed)
      this.document.commit(label, 'format' in result ? result : result.project, run)
      return 'format' in result ? undefined : result.id
    })
  }

  /** Makes one undo step, and selects what it made. */
  create(label: string, change: (project: Project) => { project: Project; ids: readonly Id[] }): void {
    this.attempt(() => {
      const made = change(this.document.committed)
      this.document.commit(label, made.project)
      this.select(made.ids)
    })
  }

  /** Makes one undo step in the open animation, and selects the keys that it made or moved. */
  editKeys(label: string, change: (project: Project, moment: Moment) => Keyed, run?: string): void {
    const moment = this.holdStill()
    if (!moment) return
    this.attempt(() => {
      const made = change(this.document.committed, moment)
      this.document.commit(label, made.project, run)
      this.selectKeys(made.keys)
    })
  }

  /** Tells of the step that was just made. The toast goes with the next step, or an undo. */
  announce(toast: Omit<Toast, 'topic'>): void {
    this.toasts.show({ ...toast, topic: STEP_TOPIC })
  }

  /** Stops playback and the preview, so that what is about to be posed is keyed on one frame. */
  holdStill(): Moment | null {
    this.playback.playing = false
    if (this.preview.isOn) this.timeline.tab = 'Dope sheet'
    return this.moment
  }

  bind<T>(label: string, change: (project: Project, value: T) => Project): Binding<T> {
    return {
      preview: (value) => this.attempt(() => this.document.preview(change(this.document.committed, value))),
      commit: (value) => void this.edit(label, (project) => change(project, value)),
      cancel: () => this.document.preview(null),
    }
  }

  /** Selects the keys that were selected when the open animation was last as it is now. */
  restoreKeySelection(): void {
    const { animation } = this.playback
    this.selectedKeys = (animation && this.keySelections.get(animation)) ?? this.selectedKeys
  }
}
