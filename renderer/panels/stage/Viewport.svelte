<script lang="ts">
  import { onMount } from 'svelte'
  import { devicePixelRatio } from 'svelte/reactivity/window'
  import { THING_MENUS } from '../../commands/menus'
  import { Scrolling } from '../../editor/camera/scrolling'
  import type { Needs } from '../../editor/context'
  import { drawOverlay } from '../../scene/overlay'
  import { Stage } from '../../scene/stage'
  import { readPalette, type Palette } from '../../ui/canvas/palette'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { pointerHandlers } from '../common/pointing'
  import { pointIn } from '../common/stage-point'
  import Toasts from '../common/Toasts.svelte'
  import StageNotes from './StageNotes.svelte'
  import ViewOptions from './ViewOptions.svelte'

  type Context = Needs<
    | 'project'
    | 'posed'
    | 'mode'
    | 'moment'
    | 'document'
    | 'edits'
    | 'selection'
    | 'playback'
    | 'view'
    | 'art'
    | 'camera'
    | 'stage'
    | 'meshing'
    | 'tools'
    | 'preview'
    | 'panels'
    | 'preferences'
  >

  let { editor }: { editor: Context } = $props()
  const { camera, tools, playback, preview } = $derived(editor)
  let surface: HTMLElement
  let artCanvas: HTMLCanvasElement
  let overlayCanvas: HTMLCanvasElement
  let drawing = $state.raw<{ stage: Stage | null; palette: Palette } | null>(null)
  let isLost = $state(false)
  const scrolling = $derived(new Scrolling(editor))
  const pixelRatio = $derived(devicePixelRatio.current ?? 1)

  onMount(() => {
    const palette = readPalette(surface)
    const stage = Stage.on(artCanvas)
    // Panels may be any size. The stage must be whole device pixels, or its art would be resampled.
    const observer = new ResizeObserver(([{ devicePixelContentBoxSize }]) => {
      const [{ inlineSize, blockSize }] = devicePixelContentBoxSize
      camera.resize({ x: inlineSize / window.devicePixelRatio, y: blockSize / window.devicePixelRatio })
      // Nothing is drawn before the size is known.
      drawing ??= { stage, palette }
    })
    observer.observe(surface, { box: 'device-pixel-content-box' })
    artCanvas.addEventListener('webglcontextlost', () => (isLost = true))
    artCanvas.addEventListener('webglcontextrestored', () => ([drawing, isLost] = [{ stage, palette }, false]))
    return () => {
      observer.disconnect()
      stage?.release()
    }
  })

  // Each canvas is drawn again only when something that it read has changed.
  $effect(() => drawing?.stage?.draw(editor, pixelRatio))
  $effect(() => void (drawing && drawOverlay(overlayCanvas, editor, drawing.palette, pixelRatio)))
  const images = $derived(editor.project.images)
  const isLoading = $derived(editor.art.lacksPixels(images))
  $effect(() => void editor.art.load({ images }))

  $effect(() => {
    if (!playback.playing && !preview.isPlaying) return
    let last = performance.now()
    let request = requestAnimationFrame(function tick(now) {
      const seconds = Math.max(now - last, 0) / 1000
      playback.advance(seconds)
      preview.advance(seconds * playback.speed)
      last = Math.max(now, last)
      request = requestAnimationFrame(tick)
    })
    return () => cancelAnimationFrame(request)
  })

  const handlers = $derived(
    pointerHandlers({
      gestures: tools,
      toWorld: (screen) => camera.toWorld(screen),
      panner: ({ button }) => (button === 1 ? tools.byId('hand') : undefined),
      aim() {
        const id = tools.feedback.highlight
        if (id !== undefined && !editor.selection.has(id)) editor.selection.set([id])
      },
    }),
  )

  function wheel(event: WheelEvent): void {
    event.preventDefault()
    if (!tools.isDragging) scrolling.scroll(event, pointIn(surface, event))
  }
</script>

<section class="viewport">
  <CommandMenu items={THING_MENUS[editor.mode]}>
    <div
      bind:this={surface}
      class="surface"
      role="application"
      aria-label="Stage"
      aria-busy={isLoading}
      data-view={camera.view.join()}
      style:cursor={tools.feedback.cursor}
      {...handlers}
      onwheel={wheel}
    >
      <canvas bind:this={artCanvas} hidden={isLost}></canvas>
      <canvas bind:this={overlayCanvas}></canvas>
    </div>
  </CommandMenu>
  {#if isLost || drawing?.stage === null}
    <p class="empty" role="alert">
      {isLost
        ? 'The graphics driver has stopped drawing. The art shows again once it is back; your work is not affected.'
        : 'Art cannot be shown, as WebGL 2 is not to be had on this computer. Update the graphics driver, and start Sinew again. Saving and exporting work without it.'}
    </p>
  {/if}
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

  .empty {
    position: absolute;
    inset: 48px 20% auto;
    border-radius: 8px;
    background: var(--panel);
    color: var(--text);
    pointer-events: none;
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
