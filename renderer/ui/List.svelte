<!-- A list or a flattened tree, with selection, keys, renaming in place and dragging. -->
<script lang="ts" generics="Row extends ListRow">
  import { untrack, type Snippet } from 'svelte'
  import { clamp } from '../../shared/math/scalar'
  import { leaveField, trackDrag, type DragHandlers } from './drag'
  import { scrollNearEdge, selectionAfter, type ListDrop, type ListRow } from './list'
  import ListItem from './ListItem.svelte'
  import TextField from './TextField.svelte'

  interface Props {
    label: string
    rows: readonly Row[]
    selected: readonly string[]
    onselect: (ids: string[]) => void
    ontoggle?: (id: string) => void
    /** On Enter and on a double click. */
    onactivate?: (row: Row) => void
    renaming?: { id: string | null; commit(id: string, name: string): void; stop(): void }
    /** Lets rows be dragged onto others, or between them. */
    dropping?: { between: boolean; drop(ids: readonly string[], target: ListDrop): void }
    /** Lets rows be dragged out of the list. */
    carry?: (ids: readonly string[]) => DragHandlers | undefined
    /** The row that something from outside is held over. */
    hovered?: string
    thumbnailSize?: number
    trailing?: Snippet<[Row]>
    after?: Snippet
  }

  let {
    label,
    rows,
    selected,
    onselect,
    ontoggle,
    onactivate,
    renaming,
    dropping,
    carry,
    hovered,
    thumbnailSize = 18,
    trailing,
    after,
  }: Props = $props()
  const uid = $props.id()
  let list: HTMLElement
  let target = $state<ListDrop | null>(null)
  const chosen = $derived(new Set(selected))
  const current = $derived(rows.findIndex((row) => row.id === selected.at(-1)))
  const nested = $derived(rows.some((row) => row.expanded !== undefined))
  const currentId = $derived(rows[current]?.id)

  $effect(() => {
    if (currentId !== undefined)
      document.getElementById(`${uid}-${untrack(() => current)}`)?.scrollIntoView({ block: 'nearest' })
  })

  /** Takes the focus, on the first row that is no branch. */
  export function enter(): void {
    const first = rows.find((row) => row.expanded === undefined)
    list.focus()
    if (first) onselect([first.id])
  }

  function rowElementOf(element: EventTarget | null): HTMLElement | null {
    const row =
      element instanceof Element && !element.closest('button, input')
        ? element.closest<HTMLElement>('[data-row]')
        : null
    return row && list.contains(row) ? row : null
  }

  function rearrange(ids: readonly string[]): DragHandlers | undefined {
    if (!dropping) return undefined
    const { between, drop } = dropping
    return {
      move({ clientY }) {
        scrollNearEdge(list, clientY)
        const items = [...list.querySelectorAll<HTMLElement>('[data-row]')]
        const item =
          items.find((row) => row.getBoundingClientRect().bottom > clientY) ?? (between ? items.at(-1) : undefined)
        const { top = 0, height = 0 } = item?.getBoundingClientRect() ?? {}
        const id = item?.dataset.row
        const side = clientY < top + height / 2 ? 'before' : 'after'
        target = id === undefined || ids.includes(id) ? null : { id, place: between ? side : 'into' }
      },
      end() {
        if (target) drop(ids, target)
        target = null
      },
      cancel: () => (target = null),
    }
  }

  function press(event: PointerEvent): void {
    const id = rowElementOf(event.target)?.dataset.row
    if (id === undefined) return
    leaveField()
    // A plain press on a selected row keeps the others until it proves to be no drag.
    const keeps = chosen.has(id) && !event.shiftKey && !event.ctrlKey && !event.metaKey
    const ids = keeps ? selected : selectionAfter(rows, selected, id, event)
    if (!keeps) onselect([...ids])
    if (event.button !== 0) return
    const drag = carry?.(ids) ?? rearrange(ids)
    trackDrag(event, {
      slip: 5,
      move: (now) => drag?.move(now),
      end: (now, moved) => (moved ? drag?.end(now, moved) : keeps && onselect([id])),
      cancel: () => drag?.cancel(),
    })
  }

  function keydown(event: KeyboardEvent): void {
    if (event.target !== list || rows.length === 0) return
    const row = rows[current] as Row | undefined
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key]
    if (step) onselect(selectionAfter(rows, selected, rows[clamp(current + step, 0, rows.length - 1)].id, event))
    else if (row && event.key === 'Enter') onactivate?.(row)
    // After a click, Left and Right are left to the timeline.
    else if (
      row &&
      byKeyboard &&
      event.key === (row.expanded ? 'ArrowLeft' : 'ArrowRight') &&
      row.expanded !== undefined
    )
      ontoggle?.(row.id)
    else return
    byKeyboard = true
    event.preventDefault()
  }

  function activate({ target: element }: MouseEvent): void {
    const row = rows.find(({ id }) => id === rowElementOf(element)?.dataset.row)
    if (row) onactivate?.(row)
  }

  let byKeyboard = $state(false)
</script>

<div
  bind:this={list}
  class="list"
  class:by-keyboard={byKeyboard}
  role="tree"
  tabindex="0"
  aria-label={label}
  aria-multiselectable="true"
  aria-activedescendant={current >= 0 ? `${uid}-${current}` : undefined}
  onpointerdown={press}
  onpointerup={() => (byKeyboard = false)}
  onkeyup={({ key }) => (byKeyboard ||= key === 'Tab')}
  onkeydown={keydown}
  ondblclick={activate}
>
  {#each rows as row, i (row.id)}
    {@const drop = target?.id === row.id ? target.place : hovered === row.id ? 'into' : undefined}
    <ListItem
      {row}
      domId="{uid}-{i}"
      selected={chosen.has(row.id)}
      {drop}
      {thumbnailSize}
      {nested}
      ontoggle={() => ontoggle?.(row.id)}
    >
      {#if renaming?.id === row.id}
        {@const { commit, stop } = renaming}
        <TextField
          label="Name"
          value={row.name}
          oncommit={(name) => commit(row.id, name)}
          ondone={(byKey) => (stop(), byKey && list.focus())}
        />
      {:else}
        <span class="name ellipsis">{row.name}</span>
        {@render trailing?.(row)}
      {/if}
    </ListItem>
  {/each}
  {@render after?.()}
</div>

<style>
  .list {
    flex: 1;
    min-height: 0;
    padding: 4px;
    overflow: hidden auto;
  }

  .by-keyboard:focus {
    box-shadow: inset 0 0 0 1px var(--accent-wash);
  }

  .name {
    flex: 1;
  }
</style>
