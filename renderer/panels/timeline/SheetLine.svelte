<!-- One row of the dope sheet. `--frame` is the width of a frame, and `--start` is where frame 0 lies. -->
<script lang="ts">
  import { nameOfKey, type Mark, type SheetRow } from '../../editor/dope-sheet'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'

  interface Props {
    row: SheetRow
    fps: number
    selected: boolean
    selectedKeys: ReadonlySet<string>
    onselect: () => void
    ontoggle: () => void
    onpress: (event: PointerEvent, mark: Mark) => void
    /** For the keyboard. */
    onchoose: (mark: Mark) => void
  }

  let { row, fps, selected, selectedKeys, onselect, ontoggle, onpress, onchoose }: Props = $props()
  const icon = $derived({ bone: icons.bone, slot: icons.image, ik: icons.ik, summary: null, group: null }[row.kind])
</script>

<div class="line {row.kind}" class:selected role="group" aria-label={row.name}>
  <div class="label">
    {#if row.expanded !== undefined}
      <button class="arrow" aria-label="Properties of {row.name}" aria-expanded={row.expanded} onclick={ontoggle}>
        <Glyph icon={row.expanded ? icons.expanded : icons.collapsed} size={12} />
      </button>
    {/if}
    <button class="name" onclick={onselect}>
      {#if icon}<Glyph {icon} size={13} />{/if}<span class="ellipsis">{row.name}</span>
    </button>
  </div>
  {#each row.marks as mark, i (i)}
    <button
      class="mark {mark.shape}"
      tabindex={row.kind === 'summary' || selected ? 0 : -1}
      aria-label="Key at frame {Math.round(mark.time * fps)}"
      aria-pressed={mark.keys.every((key) => selectedKeys.has(nameOfKey(key)))}
      style:--at={mark.time * fps}
      onpointerdown={(event) => onpress(event, mark)}
      onclick={({ detail }) => detail === 0 && onchoose(mark)}
    ></button>
  {/each}
</div>

<style>
  .line {
    position: relative;
    height: var(--row);
    border-bottom: 1px solid #ffffff08;
  }

  .selected {
    background: #4c9dff14;
  }

  .summary {
    background: #ffffff08;
    font-weight: 600;
  }

  .label {
    position: sticky;
    z-index: 2;
    left: 0;
    display: flex;
    width: var(--labels);
    height: var(--row);
    background: var(--panel);
  }

  .selected .label {
    background: linear-gradient(var(--accent-wash) 0 0) var(--panel);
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

  .name {
    flex: 1;
    gap: 6px;
    min-width: 0;
    padding-right: 8px;
  }

  .name :global(svg) {
    color: var(--muted);
  }

  .label:hover,
  .arrow:hover {
    color: #fff;
  }

  .summary .name {
    padding-left: 12px;
  }

  .group .name {
    padding-left: 41px;
    color: var(--muted);
  }

  .mark {
    position: absolute;
    z-index: 1;
    top: 0;
    left: calc(var(--start) + var(--at) * var(--frame) - 7px);
    width: 14px;
    height: 100%;
    cursor: ew-resize;
  }

  .mark::after {
    position: absolute;
    top: 7px;
    left: 2.5px;
    width: 9px;
    height: 9px;
    border-radius: 1.5px;
    background: var(--key);
    box-shadow: 0 0 0 1px var(--frame);
    content: '';
    rotate: 45deg;
  }

  .stepped::after {
    rotate: none;
  }

  .eased::after {
    border-radius: 50%;
  }

  .group .mark::after {
    scale: 0.8;
  }

  .mark:hover::after {
    scale: 1.2;
  }

  .mark[aria-pressed='true']::after {
    background: #fff;
    box-shadow: 0 0 0 2px var(--accent);
  }
</style>
