<!-- The names of the timeline's rows. Only those in view exist. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import { keysWhere, union } from '../../../shared/edit/keys/key-set'
  import { clamp } from '../../../shared/math/scalar'
  import { isNumberTrack } from '../../../shared/model/properties'
  import { delayOf } from '../../../shared/model/time'
  import type { Animation } from '../../../shared/model/types'
  import type { Needs } from '../../editor/context'
  import type { Row } from '../../editor/timeline/rows'
  import { inkOf, isDashed } from '../../kinds/properties'
  import { ROW } from '../../timeline/key-gestures'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import { toggled } from '../../ui/list/list'

  let { editor, animation }: { editor: Needs<'selection' | 'timeline'>; animation: Animation } = $props()
  const { timeline } = $derived(editor)
  const { rows } = $derived(timeline)
  const isGraph = $derived(timeline.tab === 'Graph')
  const drawn = $derived(new Set(isGraph ? timeline.curves.map(({ id }) => id) : []))
  const first = $derived(Math.floor(timeline.scroll / ROW) + 1)
  const shown = $derived(rows.slice(first, first + Math.ceil(timeline.size.y / ROW)))
  const lead = $derived(editor.selection.lead)
  let scroller: HTMLElement

  export function scrollBy(pixels: number): void {
    scroller.scrollTop += pixels
  }

  // A row that is selected on the stage comes into view, with its curves.
  $effect(() => {
    void [lead, isGraph]
    untrack(() => {
      const at = rows.findIndex(({ owner }) => owner === lead)
      const [from, to] =
        at > 0
          ? [at, rows.findLastIndex(({ owner }) => owner === lead)]
          : [rows.findIndex(({ expanded }) => isGraph && expanded), -1]
      if (from > 0)
        scroller.scrollTop = clamp(
          scroller.scrollTop,
          (Math.max(from, to) + 1) * ROW - scroller.clientHeight,
          (from - 1) * ROW,
        )
      timeline.scroll = scroller.scrollTop
    })
  })

  function choose({ id, kind, owner, tracks }: Row, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const adds = shiftKey || ctrlKey || metaKey
    const [keys, { solo }] = [editor.selection.keys, timeline]
    if (isGraph && kind === 'property') {
      timeline.solo = adds ? toggled(drawn, id) : new Set(solo.has(id) && drawn.size === 1 ? [] : [id])
      return
    }
    if (owner !== null) editor.selection.set(adds ? [...new Set([...editor.selection.ids, owner])] : [owner])
    if (isGraph) timeline.solo = new Set()
    else editor.selection.setKeys(adds ? union(keys, keysWhere(tracks)) : keysWhere(tracks))
  }
</script>

{#snippet label(row: Row)}
  {@const {
    icon,
    tracks: [track],
  } = row}
  {@const delay = row.kind === 'bone' ? Math.round(delayOf(animation, row.owner) * animation.fps * 10) / 10 : 0}
  {#if row.expanded !== undefined && !isGraph}
    <button
      class="arrow"
      aria-label="Properties of {row.name}"
      aria-expanded={row.expanded}
      onclick={() => (timeline.expanded = toggled(timeline.expanded, row.id))}
    >
      <Glyph icon={row.expanded ? icons.expanded : icons.collapsed} size={12} />
    </button>
  {/if}
  <button
    class="name"
    aria-pressed={isGraph && row.kind === 'property' ? drawn.has(row.id) : undefined}
    onclick={(event) => choose(row, event)}
  >
    {#if icon}<Glyph {icon} size={13} />{/if}
    {#if isGraph && row.kind === 'property' && isNumberTrack(track)}
      {@const { property } = track}
      <span class="ink" class:dashed={isDashed(property)} style:color="var(--{inkOf(property)})"></span>
    {/if}
    <span class="ellipsis">{row.name}</span>
    {#if delay !== 0}<span class="delay" aria-label="{delay} frames late">{delay > 0 ? '+' : ''}{delay}</span>{/if}
  </button>
{/snippet}

<div
  bind:this={scroller}
  class="labels"
  class:graph={isGraph}
  role="list"
  aria-label="Rows of keys"
  onscroll={() => (timeline.scroll = scroller.scrollTop)}
>
  <div style:height="{rows.length * ROW}px">
    <div class="row summary" role="listitem" aria-label={rows[0].name}>{@render label(rows[0])}</div>
    {#each shown as row, i (row.id)}
      <div
        class="row {row.kind}"
        class:selected={row.kind !== 'property' && row.owner !== null && editor.selection.has(row.owner)}
        role="listitem"
        aria-label={row.name}
        style:top="{(first + i) * ROW}px"
      >
        {@render label(row)}
      </div>
    {/each}
  </div>
</div>

<style>
  .labels {
    position: relative;
    overflow: hidden auto;
  }

  .row {
    position: absolute;
    inset-inline: 0;
    display: flex;
    height: var(--row);
  }

  .summary {
    position: sticky;
    z-index: 1;
    top: 0;
    background: var(--panel);
    font-weight: 600;
  }

  .row:hover {
    background: linear-gradient(var(--hover) 0 0) var(--panel);
  }

  .row.selected {
    background: var(--accent-wash);
  }

  .arrow,
  .name {
    display: flex;
    align-items: center;
  }

  .arrow {
    flex: none;
    justify-content: center;
    width: 22px;
    color: var(--faint);
  }

  .arrow:hover {
    color: var(--text);
  }

  .name {
    flex: 1;
    gap: 6px;
    min-width: 0;
    padding-right: 4px;
  }

  .name:first-child {
    padding-left: 22px;
  }

  .summary .name,
  .graph .name {
    padding-left: 12px;
  }

  .name :global(svg) {
    color: var(--muted);
  }

  .property .name {
    padding-left: 41px;
    color: var(--muted);
  }

  .graph .property .name {
    padding-left: 30px;
  }

  .ink {
    flex: none;
    width: 13px;
    height: 2px;
    background: currentColor;
    opacity: 0.35;
  }

  .ink.dashed {
    background: repeating-linear-gradient(to right, currentColor 0 5px, transparent 5px 8px);
  }

  .name[aria-pressed='true'] .ellipsis {
    color: var(--text);
  }

  [aria-pressed='true'] .ink {
    opacity: 1;
  }

  .delay {
    margin-left: auto;
    padding: 0 4px;
    border-radius: 3px;
    background: #ff8a3d26;
    color: var(--key);
    font-size: 10px;
  }
</style>
