<script lang="ts">
  import { flushSync, untrack } from 'svelte'
  import type { Bounds } from '../../../shared/math/point'
  import { clamp } from '../../../shared/math/scalar'
  import { get } from '../../../shared/model/query'
  import type { Animation, Id } from '../../../shared/model/types'
  import { KEY_MENU } from '../../editor/commands/menus'
  import { nameOfKey, rulerStep, sheetRows, type Mark, type SheetRow } from '../../editor/dope-sheet'
  import type { Editor } from '../../editor/editor.svelte'
  import CommandMenu from '../../ui/CommandMenu.svelte'
  import { leaveField, trackDrag, type DragHandlers } from '../../ui/drag'
  import { toggled } from '../../ui/list'
  import { pointIn } from '../stage-point'
  import { dragBox, dragMark, scrub, type Sheet } from './key-gestures'
  import Ruler from './Ruler.svelte'
  import SheetLine from './SheetLine.svelte'

  const LABELS = 168
  const START = LABELS + 16
  const ROW = 24

  let { editor, animation }: { editor: Editor; animation: Animation } = $props()
  const { playback } = $derived(editor)
  let scroller: HTMLElement
  let lines: HTMLElement
  let width = $state(800)
  let scrollLeft = $state(0)
  let zoom = $state(1)
  let expanded = $state.raw<ReadonlySet<Id>>(new Set())
  let box = $state.raw<Bounds | null>(null)

  const rows = $derived(sheetRows(editor.project, animation, expanded))
  const selectedKeys = $derived(new Set(editor.keys.map(nameOfKey)))
  // From the committed document, so that the scale holds still under a drag that lengthens the animation.
  const frames = $derived.by(() => {
    const { duration, fps, tracks } = get(editor.document.committed.animations, animation.id)
    return Math.max(duration, ...tracks.map(({ keys }) => keys[keys.length - 1].time), 1 / fps) * fps * 1.08
  })
  const pixelsPerFrame = $derived((Math.max(width - START, 100) / frames) * zoom)
  const currentRow = $derived(rows.findIndex((row) => row.id === editor.selection.at(-1)))

  $effect(() => {
    if (currentRow >= 0)
      untrack(() => lines.children[currentRow]?.firstElementChild?.scrollIntoView({ block: 'nearest' }))
  })

  const sheet: Sheet = $derived({
    editor,
    animation,
    placeOf(event) {
      const { x, y } = pointIn(lines, event)
      return { x: (x - START) / pixelsPerFrame, y: y / ROW }
    },
  })

  function begin(event: PointerEvent, gesture: () => DragHandlers): void {
    if (event.button !== 0) return
    leaveField()
    trackDrag(event, gesture())
  }

  function pressMark(event: PointerEvent, mark: Mark): void {
    if (event.button === 2 && !mark.keys.every((key) => selectedKeys.has(nameOfKey(key)))) editor.selectKeys(mark.keys)
    begin(event, () => dragMark(sheet, mark, event))
  }

  function pressBlank(event: PointerEvent): void {
    const onBlank =
      event.target instanceof Element && !event.target.closest('button') && pointIn(scroller, event).x > LABELS
    if (onBlank) begin(event, () => dragBox(sheet, rows, event, (shown) => (box = shown)))
  }

  function selectRow({ target, marks }: SheetRow): void {
    if (target !== null) editor.select([target])
    editor.selectKeys(marks.flatMap((mark) => mark.keys))
  }

  function wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return
    event.preventDefault()
    const x = pointIn(scroller, event).x - START
    const frame = (x + scrollLeft) / pixelsPerFrame
    flushSync(() => (zoom = clamp(zoom * Math.exp(-event.deltaY * 0.002), 1, Math.max(frames / 10, 1))))
    scroller.scrollLeft = frame * pixelsPerFrame - x
  }
</script>

<CommandMenu items={KEY_MENU}>
  <div
    bind:this={scroller}
    bind:clientWidth={width}
    class="scroller"
    onscroll={() => (scrollLeft = scroller.scrollLeft)}
    onwheel={wheel}
  >
    <div
      class="sheet"
      style:width={zoom > 1 ? `${START + frames * pixelsPerFrame}px` : '100%'}
      style:--labels="{LABELS}px"
      style:--start="{START}px"
      style:--frame="{pixelsPerFrame}px"
      style:--step={rulerStep(pixelsPerFrame)}
    >
      <Ruler
        {playback}
        {pixelsPerFrame}
        from={scrollLeft / pixelsPerFrame}
        to={(scrollLeft + width - START) / pixelsPerFrame}
        onpress={(event) => begin(event, () => scrub(sheet, event))}
      />
      <div bind:this={lines} class="lines" role="presentation" onpointerdown={pressBlank}>
        {#each rows as row (row.id)}
          <SheetLine
            {row}
            {selectedKeys}
            fps={animation.fps}
            selected={row.target !== null && editor.selection.includes(row.target)}
            onselect={() => selectRow(row)}
            ontoggle={() => (expanded = toggled(expanded, row.id))}
            onpress={pressMark}
            onchoose={({ keys }) => editor.selectKeys(keys)}
          />
        {/each}
        <div class="rest"></div>
        {#if rows.length === 1}<p class="empty">
            Choose a frame on the ruler, then pose on the stage. Every change sets a key.
          </p>{/if}
        <div class="beyond" style:--at={playback.lastFrame}></div>
        <div class="playhead" style:translate="{START + playback.time * animation.fps * pixelsPerFrame}px"></div>
        {#if box}
          <div
            class="box"
            style:left="{START + box.minX * pixelsPerFrame}px"
            style:top="{box.minY * ROW}px"
            style:width="{(box.maxX - box.minX) * pixelsPerFrame}px"
            style:height="{(box.maxY - box.minY) * ROW}px"
          ></div>
        {/if}
      </div>
    </div>
  </div>
</CommandMenu>

<style>
  .scroller {
    flex: 1;
    overflow: auto;
    scroll-padding-top: var(--row);
  }

  .sheet,
  .lines {
    display: flex;
    flex-direction: column;
  }

  .sheet {
    min-height: 100%;
  }

  .lines {
    position: relative;
    flex: 1;
    overflow: clip;
    background: linear-gradient(to right, #ffffff0f 1px, transparent 1px) var(--start) 0 /
      calc(var(--frame) * var(--step)) 100% var(--stage);
  }

  .rest {
    position: sticky;
    z-index: 2;
    left: 0;
    flex: 1;
    width: var(--labels);
    background: var(--panel);
  }

  .empty,
  .beyond,
  .playhead,
  .box {
    position: absolute;
    pointer-events: none;
  }

  .empty {
    inset: var(--row) 0 auto var(--labels);
  }

  .beyond {
    inset: 0 0 0 calc(var(--start) + var(--at) * var(--frame));
    background: #00000040;
  }

  .playhead {
    inset: 0 auto 0 -0.75px;
    width: 1.5px;
    background: var(--accent);
  }

  .box {
    border: 1px solid var(--accent);
    background: var(--accent-wash);
  }
</style>
