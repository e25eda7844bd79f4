<script lang="ts">
  import { changeMarker } from '../../../shared/edit/animations'
  import type { Animation, Marker } from '../../../shared/model/types'
  import { markerHere } from '../../commands/definitions/transport'
  import { RULER_MENU } from '../../commands/menus'
  import type { Needs } from '../../editor/context'
  import { labelledFrames } from '../../timeline/draw'
  import { pannerOf } from '../../timeline/key-gestures'
  import { markerAt, STRIP } from '../../timeline/ruler-surface'
  import TextField from '../../ui/fields/TextField.svelte'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { pointerHandlers } from '../common/pointing'

  type Context = Needs<'project' | 'edits' | 'playback' | 'tools' | 'timeline' | 'panels'>

  let { editor, animation }: { editor: Context; animation: Animation } = $props()
  const { playback, timeline } = $derived(editor)
  const { unkeyed } = $derived(editor.project)
  const named = $derived(editor.panels.renaming === 'marker' ? markerHere(editor) : undefined)
  const left = (frame: number): string => `${timeline.xOf(frame)}px`

  const handlers = $derived(
    pointerHandlers({
      gestures: timeline.ruler,
      toWorld: (screen) => timeline.toWorld(screen),
      panner: ({ button }) => (button === 1 || editor.tools.useHand() ? pannerOf(timeline) : undefined),
      follow: ({ x }) => timeline.follow({ x, y: timeline.size.y / 2 }),
      aim(pointer) {
        const marker = markerAt(editor, pointer)
        playback.seek(marker ? marker.time * animation.fps : pointer.world.x)
      },
    }),
  )

  function rename(marker: Marker, text: string): void {
    const name = text.trim() || marker.name
    editor.edits.apply('Rename marker', (project) =>
      changeMarker(project, animation.id, marker.time, { ...marker, name }),
    )
  }
</script>

<div class="frame" style:--strip="{STRIP}px">
  <CommandMenu items={RULER_MENU}>
    <div
      class="ruler"
      role="slider"
      tabindex="-1"
      aria-label="Playhead"
      aria-valuemin={0}
      aria-valuemax={playback.lastFrame}
      aria-valuenow={playback.frame}
      style:cursor={timeline.ruler.feedback.cursor}
      {...handlers}
      ondblclick={({ offsetY }) => offsetY <= STRIP && markerHere(editor) && (editor.panels.renaming = 'marker')}
    >
      {#if playback.range}
        <div
          class="range"
          style:left={left(playback.range[0])}
          style:width="{(playback.range[1] - playback.range[0]) * timeline.pixelsPerFrame}px"
        ></div>
      {/if}
      {#each labelledFrames(editor) as frame (frame)}<span class="number" style:left={left(frame)}>{frame}</span>{/each}
      {#each animation.markers as { time, name }, i (i)}<span
          class="marker ellipsis"
          style:left={left(time * animation.fps)}
        >
          {name}
        </span>{/each}
      {#if unkeyed?.animation === animation.id}<span class="unkeyed" style:left={left(unkeyed.time * animation.fps)}
        ></span>{/if}
      <span class="number head" style:left={left(playback.time * animation.fps)}>{playback.frame}</span>
    </div>
  </CommandMenu>
  {#if named}
    {@const marker = named}
    <div class="naming" style:left="clamp(0px, {left(marker.time * animation.fps)}, 100% - 140px)">
      <TextField
        label="Marker name"
        value={marker.name}
        oncommit={(text) => rename(marker, text)}
        ondone={() => (editor.panels.renaming = null)}
      />
    </div>
  {/if}
</div>

<style>
  .frame {
    position: relative;
    min-width: 0;
  }

  .ruler {
    position: absolute;
    inset: 0;
    overflow: clip;
    color: var(--muted);
    outline: none;
    cursor: ew-resize;
    font-size: 11px;
    touch-action: none;
  }

  .ruler > * {
    position: absolute;
    pointer-events: none;
  }

  .number {
    top: var(--strip);
    translate: -50%;
  }

  .head {
    min-width: 22px;
    padding: 0 4px;
    border-radius: 4px;
    background: var(--accent-solid);
    color: #fff;
    font-weight: 600;
    text-align: center;
  }

  .range {
    top: 2px;
    height: calc(var(--strip) - 4px);
    border-inline: 3px solid var(--accent);
    border-radius: 3px;
    background: var(--accent-wash);
  }

  .marker {
    top: 1px;
    max-width: 100px;
    margin-left: -1px;
    padding: 0 4px;
    border-left: 2px solid var(--warning);
    border-radius: 0 3px 3px 0;
    background: #4a4330;
    color: var(--warning);
    font-size: 10px;
    line-height: 13px;
  }

  .unkeyed {
    top: 4px;
    width: 7px;
    height: 7px;
    margin-left: -3.5px;
    background: var(--warning);
    rotate: 45deg;
  }

  .naming {
    position: absolute;
    top: 2px;
    display: flex;
    width: 140px;
  }
</style>
