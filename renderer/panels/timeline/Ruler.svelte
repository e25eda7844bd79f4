<script lang="ts">
  import { rulerStep } from '../../editor/dope-sheet'
  import type { Playback } from '../../editor/playback.svelte'

  interface Props {
    playback: Playback
    pixelsPerFrame: number
    /** The frames in view. */
    from: number
    to: number
    onpress: (event: PointerEvent) => void
  }

  let { playback, pixelsPerFrame, from, to, onpress }: Props = $props()
  const step = $derived(rulerStep(pixelsPerFrame))
  const first = $derived(Math.max(Math.floor(from / step), 0))
  const labels = $derived(
    Array.from({ length: Math.max(Math.floor(to / step) - first + 1, 0) }, (_, i) => (first + i) * step),
  )
</script>

<div
  class="ruler"
  role="slider"
  tabindex="0"
  aria-label="Playhead"
  aria-valuemin={0}
  aria-valuemax={playback.lastFrame}
  aria-valuenow={playback.frame}
  onpointerdown={onpress}
>
  <div class="corner" role="presentation" onpointerdown={(event) => event.stopPropagation()}></div>
  {#each labels as frame (frame)}<span style:--at={frame}>{frame}</span>{/each}
  <span class="head" style:--at={playback.time * (playback.animation?.fps ?? 0)}>{playback.frame}</span>
</div>

<style>
  .ruler {
    position: sticky;
    z-index: 4;
    top: 0;
    height: var(--row);
    overflow: clip;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
    color: var(--muted);
    cursor: ew-resize;
    font-size: 11px;
  }

  .corner {
    position: sticky;
    z-index: 1;
    left: 0;
    width: var(--labels);
    height: 100%;
    background: var(--panel);
    cursor: default;
  }

  span {
    position: absolute;
    top: 4px;
    left: calc(var(--start) + var(--at) * var(--frame));
    translate: -50%;
  }

  .head {
    top: 3px;
    min-width: 22px;
    padding: 2px 4px;
    border-radius: 4px;
    background: var(--accent-solid);
    color: #fff;
    font-weight: 600;
    text-align: center;
  }
</style>
