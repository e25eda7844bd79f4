<!-- Shows which of the frames are in view, once some are not. -->
<script lang="ts">
  import type { Timeline } from '../../editor/timeline/timeline.svelte'
  import { trackDrag } from '../../ui/drag'

  let { timeline }: { timeline: Timeline } = $props()
  const [from, to] = $derived(timeline.frames)
  const [first, last] = $derived([Math.min(from, 0), Math.max(to, timeline.length)])

  function drag(start: PointerEvent): void {
    const [{ frames }, perPixel] = [timeline, (last - first) / timeline.size.x]
    const shift = (by: number): void => timeline.showFrames([frames[0] + by, frames[1] + by])
    trackDrag(start, {
      slip: 0,
      move: ({ clientX }) => shift((clientX - start.clientX) * perPixel),
      end: () => undefined,
      cancel: () => shift(0),
    })
  }
</script>

{#if from > 0 || to < timeline.length}
  <div
    role="presentation"
    style:left="{((from - first) / (last - first)) * 100}%"
    style:width="{((to - from) / (last - first)) * 100}%"
    onpointerdown={drag}
  ></div>
{/if}

<style>
  div {
    position: absolute;
    bottom: 0;
    min-width: 24px;
    height: 10px;
    border: 3px solid transparent;
    border-radius: 5px;
    background: #ffffff40 padding-box;
    touch-action: none;
  }

  div:hover {
    border-width: 2px;
  }
</style>
