<!-- The dope sheet or the graph: a ruler and the names of the rows, round one canvas. -->
<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window'
  import { holdsAll } from '../../../shared/edit/keys/key-set'
  import { findTrack } from '../../../shared/edit/keys/tracks'
  import { keyTimeAt } from '../../../shared/model/time'
  import type { Animation } from '../../../shared/model/types'
  import type { CommandId } from '../../commands'
  import { KEY_MENU } from '../../commands/menus'
  import { Scrolling } from '../../editor/camera/scrolling'
  import type { Needs } from '../../editor/context'
  import type { Pointer } from '../../editor/input/gesture'
  import { drawTimeline } from '../../timeline/draw'
  import { graphKeyAt, keyCurveAt, keysOfPoint } from '../../timeline/graph-surface'
  import { pannerOf, ROW } from '../../timeline/key-gestures'
  import { keyRowAt, keysOfMark, markAt } from '../../timeline/sheet-surface'
  import { readPalette } from '../../ui/canvas/palette'
  import CommandButton from '../common/CommandButton.svelte'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { pointerHandlers } from '../common/pointing'
  import { pointIn } from '../common/stage-point'
  import RowLabels from './RowLabels.svelte'
  import Ruler from './Ruler.svelte'
  import TimeScrollbar from './TimeScrollbar.svelte'

  type Context = Needs<
    | 'project'
    | 'edits'
    | 'selection'
    | 'playback'
    | 'camera'
    | 'meshing'
    | 'tools'
    | 'timeline'
    | 'panels'
    | 'preferences'
  >

  let { editor, animation }: { editor: Context; animation: Animation } = $props()
  const GRAPH_BUTTONS: CommandId[] = [
    'filterRows',
    'fitTimeline',
    'normalise',
    'tangent.joined',
    'tangent.broken',
    'turnDirect',
  ]
  const SHEET_BUTTONS: CommandId[] = ['filterRows', 'fitTimeline', 'marker', 'reverseKeys', 'turnDirect', 'delete']
  const { timeline, playback } = $derived(editor)
  const isGraph = $derived(timeline.tab === 'Graph')
  const scrolling = $derived(new Scrolling(editor))
  let canvas = $state<HTMLCanvasElement>()
  let labels: { scrollBy(pixels: number): void }
  let width = $state(0)
  let height = $state(0)
  const palette = $derived(canvas && readPalette(canvas))

  $effect(() => void (width > 0 && (timeline.size = { x: width, y: height })))
  $effect(() => void (canvas && palette && drawTimeline(canvas, editor, palette, devicePixelRatio.current ?? 1)))

  /** Where the playhead is among the keys of the delayed bones in view. */
  const delayedPlayheads = $derived.by(() => {
    const delayed = new Set<string | null>(animation.delays.map(({ bone }) => bone))
    if (isGraph)
      return [...new Set(timeline.curves.map(({ track }) => track.target))]
        .filter((bone) => delayed.has(bone))
        .map((bone) => ({ bone, top: 0, height }))
    const places = timeline.rows.flatMap(({ owner }, i) =>
      delayed.has(owner) ? { bone: owner, top: i * ROW - timeline.scroll, height: ROW } : [],
    )
    return places.filter(({ top }) => top >= ROW && top < height)
  })

  function selectForMenu(pointer: Pointer): void {
    const [point, mark] = [isGraph && graphKeyAt(editor, pointer), !isGraph && markAt(editor, pointer)]
    const keys = point ? keysOfPoint(point) : mark && keysOfMark(mark)
    if (keys && !holdsAll(editor.selection.keys, keys)) editor.selection.setKeys(keys)
  }

  const handlers = $derived(
    pointerHandlers({
      gestures: timeline.keys,
      toWorld: (screen) => timeline.toWorld(screen),
      panner: ({ button }) => (button === 1 || editor.tools.useHand() ? pannerOf(timeline) : undefined),
      follow: (screen) => timeline.follow(screen),
      aim: selectForMenu,
    }),
  )

  function addKey(event: MouseEvent & { currentTarget: Element }): void {
    const screen = pointIn(event.currentTarget, event)
    const key = isGraph ? keyCurveAt : keyRowAt
    key(editor, { screen, world: timeline.toWorld(screen), shift: false, alt: false, mod: false })
  }

  function wheel(event: WheelEvent & { currentTarget: Element }): void {
    event.preventDefault()
    if (timeline.keys.isDragging) return
    const { deltaX, deltaY, shiftKey, altKey, ctrlKey, metaKey } = event
    const isTimeAlone = ctrlKey || metaKey
    const factor = altKey ? Math.exp(-deltaY * 0.0015) : isGraph || isTimeAlone ? scrolling.zoomOf(event) : null
    if (shiftKey) timeline.pan({ x: -(deltaX || deltaY), y: 0 })
    else if (factor !== null)
      timeline.zoom(
        { x: altKey && isGraph ? 1 : factor, y: isTimeAlone ? 1 : factor },
        pointIn(event.currentTarget, event),
      )
    else if (isGraph || Math.abs(deltaX) > Math.abs(deltaY)) timeline.pan({ x: -deltaX, y: -deltaY })
    else labels.scrollBy(deltaY)
  }
</script>

<div class="area">
  <div class="corner" role="toolbar" aria-label="Timeline view">
    {#each isGraph ? GRAPH_BUTTONS : SHEET_BUTTONS as id (id)}
      <CommandButton {id} class="icon-button small" />
    {/each}
  </div>
  <Ruler {editor} {animation} />
  <RowLabels bind:this={labels} {editor} {animation} />
  <div class="keys" bind:clientWidth={width} bind:clientHeight={height}>
    <CommandMenu items={KEY_MENU}>
      <canvas
        bind:this={canvas}
        aria-label={timeline.tab}
        data-frames={timeline.frames.join()}
        data-heights={isGraph ? timeline.heights.join() : undefined}
        style:cursor={timeline.keys.feedback.cursor}
        {...handlers}
        ondblclick={addKey}
        onwheel={wheel}
      ></canvas>
    </CommandMenu>
    {#if isGraph ? timeline.curves.length === 0 : timeline.rows.length === 1}
      <p class="empty">
        {#if animation.tracks.length === 0}
          Choose a frame on the ruler, then pose on the stage. {editor.preferences.values.autoKey
            ? 'Every change sets a key.'
            : 'Then press K to key it.'}
        {:else if isGraph && editor.meshing.mesh && findTrack(animation, editor.meshing.mesh.id, 'deform')}
          Deform keys have no curve here. Select them in the dope sheet, and choose an easing.
        {:else}
          Select something that has keys, on the stage or in a list, to see its {isGraph ? 'curves' : 'keys'}.
        {/if}
      </p>
    {/if}
    {#each delayedPlayheads as { bone, top, height: tall }, i (i)}
      <div
        class="playhead echo"
        style:top="{top}px"
        style:height="{tall}px"
        style:translate="{timeline.xOf(keyTimeAt(animation, bone, playback.time) * animation.fps)}px"
      >
        {#if isGraph && i === 0}<span>playhead, less the delay</span>{/if}
      </div>
    {/each}
    <div class="playhead" style:translate="{timeline.xOf(playback.time * animation.fps)}px"></div>
    <TimeScrollbar {timeline} />
  </div>
</div>

<style>
  .area {
    display: grid;
    flex: 1;
    grid-template: 32px minmax(0, 1fr) / 176px minmax(0, 1fr);
    min-height: 0;
  }

  .corner {
    display: flex;
    align-items: center;
    gap: 3px;
    padding-left: 6px;
  }

  .keys {
    position: relative;
    overflow: clip;
    background: var(--stage);
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    touch-action: none;
  }

  .empty,
  .playhead {
    position: absolute;
    pointer-events: none;
  }

  /* The playhead and the frames' lines pass behind it. */
  .empty {
    inset: 30% 0 auto;
    z-index: 1;
    width: fit-content;
    margin: 12px auto;
    padding: 8px 16px;
    border-radius: 6px;
    background: var(--panel);
  }

  .playhead {
    top: 0;
    left: -0.75px;
    width: 1.5px;
    height: 100%;
    background: var(--accent);
    will-change: translate;
  }

  .echo {
    background: var(--key);
    opacity: 0.7;
  }

  .echo span {
    position: absolute;
    bottom: 2px;
    left: 6px;
    color: var(--key);
    font-size: 10px;
    white-space: nowrap;
  }
</style>
