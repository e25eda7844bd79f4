<script lang="ts">
  import { onMount } from 'svelte'
  import { devicePixelRatio } from 'svelte/reactivity/window'
  import { THING_MENUS } from '../editor/commands/menus'
  import type { Editor } from '../editor/editor.svelte'
  import { Scrolling } from '../editor/scrolling'
  import { drawOverlay } from '../scene/overlay'
  import { readPalette, type Palette } from '../scene/palette'
  import { Stage } from '../scene/stage'
  import type { Pointer } from '../tools/tool'
  import CommandMenu from '../ui/CommandMenu.svelte'
  import { leaveField, trackDrag } from '../ui/drag'
  import { pointIn } from './stage-point'
  import StageNotes from './StageNotes.svelte'
  import Toasts from './Toasts.svelte'
  import ViewOptions from './ViewOptions.svelte'

  let { editor }: { editor: Editor } = $props()
  const { camera, tools, playback } = $derived(editor)
  let surface: HTMLElement
  let artCanvas: HTMLCanvasElement
  let overlayCanvas: HTMLCanvasElement
  let drawing = $state.raw<{ stage: Stage; palette: Palette } | null>(null)
  let pressed = false
  const scrolling = $derived(new Scrolling(editor))
  const pixelRatio = $derived(devicePixelRatio.current ?? 1)

  onMount(() => {
    const palette = readPalette(surface)
    const stage = new Stage(artCanvas)
    const observer = new ResizeObserver(([{ contentRect }]) =>
      camera.resize({ x: contentRect.width, y: contentRect.height }),
    )
    observer.observe(surface)
    artCanvas.addEventListener('webglcontextrestored', () => (drawing = { stage, palette }))
    drawing = { stage, palette }
    return () => {
      observer.disconnect()
      stage.release()
    }
  })

  // Each canvas is drawn again only when something that it read has changed.
  $effect(() => drawing?.stage.draw(editor, pixelRatio))
  $effect(() => void (drawing && drawOverlay(overlayCanvas, editor, drawing.palette, pixelRatio)))
  $effect(() => void editor.art.load(editor.project))

  $effect(() => {
    if (!playback.playing) return
    let last = performance.now()
    let request = requestAnimationFrame(function tick(now) {
      playback.advance(Math.max(now - last, 0) / 1000)
      last = now
      request = requestAnimationFrame(tick)
    })
    return () => cancelAnimationFrame(request)
  })

  function pointerOf(event: PointerEvent): Pointer {
    const screen = pointIn(surface, event)
    const { shiftKey: shift, altKey: alt, ctrlKey, metaKey, pointerType } = event
    return {
      screen,
      world: camera.toWorld(screen),
      shift,
      alt,
      mod: ctrlKey || metaKey,
      unsteady: pointerType !== 'mouse',
    }
  }

  function press(event: PointerEvent): void {
    leaveField()
    if (event.button === 2) return selectForMenu(event)
    // A pen that rests on the stage is about to drag, and must not call up the menu as a long press would.
    if (event.pointerType === 'pen') event.stopPropagation()
    if (pressed || event.button > 1) return
    pressed = true
    tools.press(pointerOf(event), event.button === 1)
    trackDrag(event, {
      slip: 0,
      move: (now) => tools.move(pointerOf(now)),
      end: () => ((pressed = false), tools.release()),
      cancel: () => ((pressed = false), tools.cancel()),
    })
  }

  function selectForMenu(event: PointerEvent): void {
    if (!pressed) tools.move(pointerOf(event))
    const id = tools.feedback.highlight
    if (id !== undefined && !editor.selection.includes(id)) editor.select([id])
  }

  function hover(event: PointerEvent | null): void {
    if (!pressed) tools.move(event && event.buttons === 0 ? pointerOf(event) : null)
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault()
    if (!pressed) scrolling.scroll(event, pointIn(surface, event))
  }
</script>

<section class="viewport">
  <CommandMenu items={THING_MENUS[editor.mode]}>
    <div
      bind:this={surface}
      class="surface"
      role="application"
      aria-label="Stage"
      data-view={camera.view.join()}
      style:cursor={tools.feedback.cursor}
      onpointerdown={press}
      onpointermove={hover}
      onpointerleave={() => hover(null)}
      onwheel={wheel}
    >
      <canvas bind:this={artCanvas}></canvas>
      <canvas bind:this={overlayCanvas}></canvas>
    </div>
  </CommandMenu>
  <StageNotes {editor} />
  <ViewOptions {editor} />
  <Toasts />
</section>

<style>
  .viewport {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow: hidden;
    background: var(--stage);
  }

  .surface,
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    touch-action: none;
  }
</style>
