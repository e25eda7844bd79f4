import { trackId, tracksById, type TrackId } from '../../../shared/edit/keys/tracks'
import { weightedMeshes } from '../../../shared/edit/mesh/binds'
import type { Point } from '../../../shared/math/point'
import { clamp } from '../../../shared/math/scalar'
import { leadersOf, movedBy } from '../../../shared/model/constraints'
import { LIMITS } from '../../../shared/model/limits'
import { isNumberTrack } from '../../../shared/model/properties'
import { find } from '../../../shared/model/query'
import { thingOf } from '../../../shared/model/tracks'
import type { Animation, Id, NumberTrack, Project } from '../../../shared/model/types'
import { targetBonesOf } from '../../kinds/constraints'
import type { Surface } from '../input/gesture'
import { Gestures } from '../input/gestures.svelte'
import type { Document } from '../state/document.svelte'
import type { Edits } from '../state/edits'
import type { Mode, Playback } from '../state/playback.svelte'
import type { Selection } from '../state/selection.svelte'
import type { TimelineTab } from '../state/timeline-tabs'
import { curveOf, spanOfCurves, type Curve, type Span } from './curves'
import { hasSameTiming, rowsOf, type Row } from './rows'

/** Pixels kept clear round what is fitted in view. */
const MARGIN = { left: 40, right: 36, ends: 18 }
const MOST_PIXELS_A_FRAME = 160
/** More curves than this could not be told apart. */
const MOST_CURVES = 48

/** What `Timeline` reads. */
interface Sources {
  readonly project: Project
  readonly mode: Mode
  readonly document: Document
  readonly edits: Edits
  readonly playback: Playback
  readonly selection: Selection
}

/** What the timeline shows, and where. Its canvas has frames across; the graph has heights upwards. */
export class Timeline {
  tab = $state<TimelineTab>('Dope sheet')
  /** Lists only what is selected on the stage. */
  filtered = $state(false)
  /** Null leaves it to the curves. */
  normalising = $state<boolean | null>(null)
  expanded = $state.raw<ReadonlySet<Id>>(new Set())
  /** The curves to show, out of those of the selection. With none of those among them, all show. */
  solo = $state.raw<ReadonlySet<TrackId>>(new Set())
  size = $state.raw<Point>({ x: 800, y: 200 })
  /** The pixels that the rows are scrolled by. */
  scroll = $state(0)
  readonly keys: Gestures
  readonly ruler: Gestures
  /** Each holds for one animation or one set of curves, which are fitted in view until they are zoomed or panned. */
  private framed = $state.raw<{ of: unknown; span: Span } | null>(null)
  private raised = $state.raw<{ of: string; span: Span } | null>(null)

  constructor(
    private readonly editor: Sources,
    { sheet, graph, ruler }: Record<'sheet' | 'graph' | 'ruler', Surface>,
  ) {
    this.keys = new Gestures(editor.document, editor.edits, () => (this.tab === 'Graph' ? graph : sheet))
    this.ruler = new Gestures(editor.document, editor.edits, () => ruler)
  }

  /** The animation without the gesture that is under way, so that scales hold still under a drag. */
  private readonly settled: Animation | undefined = $derived.by(() =>
    find(this.editor.document.committed.animations, this.editor.playback.animationId),
  )

  private lastListed: Animation | undefined
  /** The animation that the rows stand for. A drag that changes only the values of keys leaves it as it is. */
  readonly listed: Animation | undefined = $derived.by(() => {
    const [{ document, playback }, last] = [this.editor, this.lastListed]
    const isAlike = document.isPreviewing && last && playback.animation && hasSameTiming(last, playback.animation)
    return (this.lastListed = isAlike ? last : playback.animation)
  })

  /** The selection, with the constraints that move it and the slots on it. */
  private readonly concerned: ReadonlySet<Id> = $derived.by(() => {
    const { selection, document } = this.editor
    const { committed } = document
    const chosen = new Set<Id | null>(selection.ids)
    const constraints = committed.constraints.filter((constraint) =>
      [...leadersOf(constraint), ...movedBy(constraint)].some((id) => chosen.has(id)),
    )
    const slots = committed.slots.filter(({ bone }) => chosen.has(bone))
    const bent = weightedMeshes(committed).filter(({ bones }) => bones.some(({ bone }) => chosen.has(bone)))
    return new Set([
      ...selection.ids,
      ...[...constraints, ...slots].map(({ id }) => id),
      ...constraints.flatMap(targetBonesOf),
      ...bent.map(({ slot }) => slot),
    ])
  })

  readonly rows: readonly Row[] = $derived.by(() => {
    const { listed, editor } = this
    const curves = this.tab === 'Graph'
    const options = {
      only: this.filtered ? this.concerned : null,
      expanded: curves ? this.concerned : this.expanded,
      curves,
    }
    return listed ? rowsOf(editor.document.committed, listed, options) : []
  })

  private tracksIn(animation: Animation | undefined): NumberTrack[] {
    const own = (animation?.tracks ?? []).filter(isNumberTrack).filter(({ target }) => this.concerned.has(target))
    const alone = own.filter((track) => this.solo.has(trackId(track)))
    return (alone.length > 0 ? alone : own).slice(0, MOST_CURVES)
  }

  /** Until the artist chooses, curves are normalised if some would look flat on a shared scale. */
  readonly normalised: boolean = $derived.by(() => {
    if (this.normalising !== null) return this.normalising
    const curves = this.tracksIn(this.settled).map((track) => curveOf(this.editor.document.committed, track, null))
    const heightOf = (some: readonly Curve[]): number => spanOfCurves(some)[1] - spanOfCurves(some)[0]
    return curves.length > 1 && curves.every((curve) => heightOf([curve]) < heightOf(curves) / 3)
  })

  private curvesOf(animation: Animation | undefined): Curve[] {
    const settled = this.normalised && this.settled ? tracksById(this.settled) : null
    return this.tracksIn(animation).map((track) => {
      const before = settled && ((settled.get(trackId(track)) as NumberTrack | undefined) ?? track)
      return curveOf(this.editor.project, track, before)
    })
  }

  readonly curves: readonly Curve[] = $derived.by(() => this.curvesOf(this.editor.playback.animation))
  private readonly contents: string = $derived.by(() =>
    [this.settled?.id, this.normalised, ...this.curves.map(({ id }) => id)].join(),
  )

  /** The frames from the start to the last key or the end. */
  readonly length: number = $derived.by(() => {
    const { duration = 1, fps = 30, tracks = [] } = this.settled ?? {}
    return Math.max(tracks.reduce((last, { keys }) => Math.max(last, keys[keys.length - 1].time), duration) * fps, 1)
  })

  /** The frames at the canvas's left and right edges. */
  readonly frames: Span = $derived.by(() => {
    return this.framed && this.framed.of === this.settled?.id ? this.framed.span : this.around([0, this.length])
  })

  /** The heights at the canvas's lower and upper edges. */
  readonly heights: Span = $derived.by(() => {
    if (this.raised?.of === this.contents) return this.raised.span
    const [low, high] = spanOfCurves(this.curvesOf(this.settled))
    const margin = ((high - low) * MARGIN.ends) / Math.max(this.size.y - 2 * MARGIN.ends, 20)
    return [low - margin, high + margin]
  })

  get pixelsPerFrame(): number {
    return this.size.x / (this.frames[1] - this.frames[0])
  }

  /** What the status bar says while the pointer is over the timeline. */
  get hint(): string | undefined {
    return this.editor.mode === 'animate'
      ? [this.keys, this.ruler].find(({ isPointedAt }) => isPointedAt)?.hint
      : undefined
  }

  /** From a frame and a height to the canvas. */
  toScreen({ x, y }: Point): Point {
    const [low, high] = this.tab === 'Graph' ? this.heights : [0, 1]
    return { x: this.xOf(x), y: ((high - y) / (high - low)) * this.size.y }
  }

  xOf(frame: number): number {
    return (frame - this.frames[0]) * this.pixelsPerFrame
  }

  toWorld({ x, y }: Point): Point {
    const [low, high] = this.tab === 'Graph' ? this.heights : [0, 1]
    return { x: this.frames[0] + x / this.pixelsPerFrame, y: high - (y / this.size.y) * (high - low) }
  }

  /** In the graph, the things that have selected keys are selected too, so that their curves show. */
  show(tab: TimelineTab): void {
    const { editor } = this
    const { keys, chosenTracks } = editor.selection
    if (tab === 'Graph' && keys.size > 0)
      editor.selection.set([...new Set(chosenTracks.flatMap((track) => thingOf(editor.project, track) ?? []))])
    editor.selection.setKeys(keys)
    if (tab === 'Preview') editor.playback.holdStill()
    this.tab = tab
  }

  showFrames([from, to]: Span): void {
    const most = LIMITS.duration * (this.settled?.fps ?? 1)
    const width = clamp(to - from, this.size.x / MOST_PIXELS_A_FRAME, Math.max(this.length * 4, 120))
    const start = clamp((from + to - width) / 2, -width / 2, most)
    this.framed = { of: this.settled?.id, span: [start, start + width] }
  }

  showHeights(span: Span = this.heights): void {
    if (span[1] - span[0] > 1e-3 && span[1] - span[0] < 1e7) this.raised = { of: this.contents, span }
  }

  /** By screen pixels. */
  pan({ x, y }: Point, { frames, heights }: Pick<Timeline, 'frames' | 'heights'> = this): void {
    const moved = ([low, high]: Span, share: number): Span => [low + (high - low) * share, high + (high - low) * share]
    if (x !== 0) this.showFrames(moved(frames, -x / this.size.x))
    if (y !== 0 && this.tab === 'Graph') this.showHeights(moved(heights, y / this.size.y))
  }

  /** Pans towards a point that is dragged past an edge. Returns whether it did. */
  follow({ x, y }: Point): boolean {
    const past = (at: number, size: number): number => clamp((clamp(at, 8, size - 8) - at) / 3, -12, 12)
    const by = {
      x: this.frames[0] < 0 && x < 8 ? 0 : past(x, this.size.x),
      y: this.tab === 'Graph' ? past(y, this.size.y) : 0,
    }
    if (by.x === 0 && by.y === 0) return false
    this.pan(by)
    return true
  }

  /** Keeps what is at the screen point `about` in its place. */
  zoom(factors: Point, about: Point): void {
    const at = this.toWorld(about)
    const across = Math.min(factors.x, MOST_PIXELS_A_FRAME / this.pixelsPerFrame)
    const zoomed = ([low, high]: Span, fixed: number, factor: number): Span => [
      fixed + (low - fixed) / factor,
      fixed + (high - fixed) / factor,
    ]
    if (factors.y !== 1 && this.tab === 'Graph') this.showHeights(zoomed(this.heights, at.y, factors.y))
    if (factors.x !== 1) this.showFrames(zoomed(this.frames, at.x, across))
  }

  /** Fits these frames in view, or all of them. */
  fit(frames?: Span): void {
    this.framed = this.raised = null
    if (frames) this.showFrames(this.around(frames))
  }

  private around([from, to]: Span): Span {
    const perPixel = (to - from) / Math.max(this.size.x - MARGIN.left - MARGIN.right, 50)
    return [from - MARGIN.left * perPixel, to + MARGIN.right * perPixel]
  }
}
