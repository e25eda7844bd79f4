<script lang="ts">
  import type { Snippet } from 'svelte'
  import Glyph from '../Glyph.svelte'
  import { icons } from '../icons'
  import type { ListDrop, ListRow } from './list'
  import Thumbnail from './Thumbnail.svelte'

  interface Props {
    row: ListRow
    note?: string
    domId: string
    /** In pixels from the top of the list. */
    top: number
    height: number
    selected: boolean
    drop?: ListDrop['place']
    thumbnailSize: number
    /** Whether rows keep room for an arrow. */
    nested: boolean
    ontoggle: (deep: boolean) => void
    children: Snippet
  }

  let { row, note, domId, top, height, selected, drop, thumbnailSize, nested, ontoggle, children }: Props = $props()
</script>

<div
  id={domId}
  class="item {row.tone ?? ''} {drop ?? ''}"
  role="treeitem"
  aria-label={note ? `${row.name}, ${note}` : row.name}
  aria-level={(row.depth ?? 0) + 1}
  aria-selected={selected}
  aria-expanded={row.expanded}
  data-row={row.id}
  class:faint={row.faint}
  style:--depth={row.depth ?? 0}
  style:top="{top}px"
  style:height="{height}px"
>
  {#key row.flash}{#if row.flash}<span class="flash"></span>{/if}{/key}
  {#if row.expanded !== undefined}
    <button
      class="arrow"
      tabindex="-1"
      aria-label={row.expanded ? 'Collapse' : 'Expand'}
      onclick={({ altKey }) => ontoggle(altKey)}
    >
      <Glyph icon={row.expanded ? icons.expanded : icons.collapsed} size={12} />
    </button>
  {:else if nested}
    <span class="arrow"></span>
  {/if}
  {#if row.thumbnail}
    <Thumbnail hash={row.thumbnail} size={thumbnailSize} />
  {:else if row.icon}
    <span class="icon" style:color={row.colour}><Glyph icon={row.icon} size={14} /></span>
  {/if}
  {@render children()}
</div>

<style>
  .item {
    position: absolute;
    inset-inline: 0;
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 6px 0 calc(6px + min(var(--depth) * 10px, 60px + var(--depth) * 4px, 60%));
    border-radius: var(--radius);
  }

  .faint > :global(:is(img, .icon, .name)) {
    opacity: 0.45;
  }

  .item:hover {
    background: var(--hover);
  }

  .item[aria-selected='true'] {
    background: var(--accent-wash);
  }

  .arrow {
    display: grid;
    flex: none;
    place-items: center;
    width: 16px;
    height: var(--row);
    margin: 0 -6px 0 -4px;
    color: var(--faint);
  }

  .arrow:hover {
    color: var(--text);
  }

  .icon {
    display: flex;
    padding: 0 2px;
    color: var(--muted);
  }

  .ik .icon {
    color: var(--ik);
  }

  .shape .icon {
    color: var(--shape);
  }

  .danger,
  .danger .icon {
    color: var(--danger);
  }

  .dim {
    color: var(--muted);
  }

  .into {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }

  .before {
    box-shadow: 0 -2px 0 var(--accent);
  }

  .after {
    box-shadow: 0 2px 0 var(--accent);
  }

  .before,
  .after {
    z-index: 1;
    border-radius: 0;
  }

  .flash {
    position: absolute;
    inset: 0;
    border-radius: inherit;
    background: var(--accent);
    opacity: 0;
    animation: flash 1.4s ease-out;
    pointer-events: none;
  }

  @keyframes flash {
    from {
      opacity: 0.6;
    }
  }
</style>
