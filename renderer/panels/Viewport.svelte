<script lang="ts">
  import { onMount } from 'svelte'
  import { devicePixelRatio } from 'svelte/reactivity/window'
  import { THING_MENU } from '../editor/commands/menus'
  import type { Editor } from '../editor/editor.svelte'
  import { drawOverlay } from '../scene/overlay'
  import { readPalette, type Palette } from '../scene/palette'
  import { Stage } from '../scene/stage'
  import type { Pointer } from '../tools/tool'
  import CommandButton from '../ui/CommandButton.svelte'
  import CommandMenu from '../ui/CommandMenu.svelte'
  import { leaveField, trackDrag } from '../ui/drag'
  import { pointIn } from './stage-point'
  import Toasts from './Toasts.svelte'

  let { editor }: { editor: Editor } = $props()
  const { camera, tools, playback } = $derived(editor)
  let surface: HTMLElement
  let artCanvas: HTMLCanvasElement
  let overlayCanvas: HTMLCanvasElement
  let drawing = $state.raw<{ stage: Stage; palette: Palette } | null>(null)
  let pressed = false
  const pixelRatio = $derived(devicePixelRatio.current ?? 1)

  onMount(() => {
    const palette = readPalette(surface)
    const stage = new Stage(artCanvas, palette)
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

  function pointerOf(event: MouseEvent): Pointer {
    const screen = pointIn(surface, event)
    return { screen, world: camera.toWorld(screen), shift: event.shiftKey, alt: event.altKey }
  }

  function press(event: PointerEvent): void {
    leaveField()
    if (event.button === 2) return selectForMenu()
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

  function selectForMenu(): void {
    const id = tools.feedback.highlight
    if (id !== undefined && !editor.selection.includes(id)) editor.select([id])
  }

  function hover(event: PointerEvent | null): void {
    if (!pressed) tools.move(event && event.buttons === 0 ? pointerOf(event) : null)
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault()
    // A trackpad's pinch comes as small steps with Control held.
    const rate = event.ctrlKey && Math.abs(event.deltaY) < 40 ? 0.01 : 0.0015
    if (!pressed) camera.zoomTo(camera.zoom * Math.exp(-event.deltaY * rate), pointIn(surface, event))
  }
</script>

<section class="viewport">
  <CommandMenu items={THING_MENU}>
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
  {#if editor.art.isLoading(editor.document.committed)}
    <p class="loading">Reading the art…</p>
  {:else if editor.project.slots.length === 0 && editor.project.bones.length <= 1}
    <p class="invitation">Drag art here from the Art panel, or drop files from your desktop.</p>
  {/if}
  {#if editor.mode === 'animate'}
    <p class="chip ellipsis"><span class="dot"></span>Auto-key · {playback.animation?.name} · frame {playback.frame}</p>
  {/if}
  <div class="view" role="toolbar" aria-label="View">
    <CommandButton id="showBones" />
    <CommandButton id="fit" />
    <CommandButton id="actualSize" class="icon-button zoom">{Math.round(camera.zoom * 100)} %</CommandButton>
  </div>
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

  .invitation {
    position: absolute;
    inset: 40% 0 auto;
    color: var(--muted);
    font-size: 13px;
    text-align: center;
    pointer-events: none;
  }

  .chip,
  .loading,
  .view {
    position: absolute;
    border-radius: 7px;
    background: var(--panel);
    box-shadow: 0 0 0 1px var(--frame);
  }

  .chip {
    top: 10px;
    left: 10px;
    max-width: 60%;
    padding: 4px 10px 4px 8px;
    color: var(--muted);
    pointer-events: none;
  }

  .loading {
    top: 10px;
    right: 10px;
    padding: 4px 10px;
    pointer-events: none;
  }

  .dot {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 6px;
    border-radius: 50%;
    background: var(--key);
  }

  .view {
    right: 10px;
    bottom: 10px;
    display: flex;
    gap: 2px;
    padding: 2px;
  }

  .view :global(.zoom) {
    width: 56px;
  }
</style>
