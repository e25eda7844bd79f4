<!-- A list or a flattened tree, with selection, keys, renaming in place and dragging. Only the rows in view exist. -->
<script lang="ts" generics="Row extends ListRow">
  import { untrack, type Snippet } from 'svelte'
  import { clamp } from '../../../shared/math/scalar'
  import { leaveField, trackDrag, type DragHandlers } from '../drag'
  import TextField from '../fields/TextField.svelte'
  import { rowAfterKey, scrollNearEdge, selectionAfter, type ListDrop, type ListRow } from './list'
  import ListItem from './ListItem.svelte'

  interface Props {
    label: string
    rows: readonly Row[]
    selected: readonly string[]
    onselect: (ids: string[]) => void
    /** `deep` asks for all that is under the row to fold or unfold too. */
    ontoggle?: (id: string, deep: boolean) => void
    /** The row that the pointer is over. */
    onpoint?: (id: string | null) => void
    /** Given for a list whose rows are not the editor's selection, so that Delete and F2 mean them. */
    ondelete?: () => void
    /** Whether, after a click, Left, Right, Home and End are left to the timeline. */
    leavesArrowKeys?: boolean
    /** On Enter and on a double click. */
    onactivate?: (row: Row) => void
    renaming?: { id: string | null; commit(id: string, name: string): void; stop(): void }
    /** Lets rows be dragged onto others, or between them. */
    dropping?: { between(ids: readonly string[]): boolean; drop(ids: readonly string[], target: ListDrop): void }
    /** Lets rows be dragged out of the list. */
    dragOut?: (ids: readonly string[]) => DragHandlers | undefined
    /** The row that something from outside is held over. */
    hovered?: string
    thumbnailSize?: number
    /** A few quiet words after a row's name. */
    noteOf?: (row: Row) => string | undefined
    trailing?: Snippet<[Row]>
    after?: Snippet
  }

  let {
    label,
    rows,
    selected,
    onselect,
    ontoggle,
    onpoint,
    ondelete,
    leavesArrowKeys = false,
    onactivate,
    renaming,
    dropping,
    dragOut,
    hovered,
    thumbnailSize = 18,
    noteOf,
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
  const renamed = $derived(rows.findIndex((row) => row.id === renaming?.id))
  let byKeyboard = $state(false)

  const PADDING = 4
  /** Rows beyond each edge of the view. */
  const SPARE = 8
  const height = $derived(Math.max(thumbnailSize + 4, 24))
  let scrolled = $state(0)
  let room = $state(0)
  /** The current row and the one being renamed are there even when they are out of view. */
  const shown = $derived.by(() => {
    const first = Math.max(Math.floor(scrolled / height) - SPARE, 0)
    const inView = Array.from({ length: Math.ceil(room / height) + 2 * SPARE }, (_, i) => first + i)
    return [...new Set([...inView, current, renamed])].filter((i) => i >= 0 && i < rows.length).sort((a, b) => a - b)
  })

  $effect(() => {
    if (currentId === undefined) return
    const top = untrack(() => current * height)
    list.scrollTop = clamp(list.scrollTop, top + height + 2 * PADDING - list.clientHeight, top)
  })

  /** Takes the focus, on this row or else on the first that is no branch. */
  export function enter(id = rows.find((row) => row.expanded === undefined)?.id): void {
    list.focus()
    if (id !== undefined) onselect([id])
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
    const { drop } = dropping
    const between = dropping.between(ids)
    return {
      move({ clientY }) {
        scrollNearEdge(list, clientY)
        const at = Math.max(clientY - list.getBoundingClientRect().top - PADDING + list.scrollTop, 0) / height
        const index = between ? Math.min(Math.floor(at), rows.length - 1) : Math.floor(at)
        const id = rows.at(index)?.id
        const nearer = at - index < 0.5 ? -1 : 1
        // The gap beside a dragged row is where that row already is, so the other one must be meant.
        const side = (ids.includes(rows[index + nearer]?.id) ? -nearer : nearer) < 0 ? 'before' : 'after'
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
    const drag = dragOut?.(ids) ?? rearrange(ids)
    trackDrag(event, {
      slip: 5,
      move: (now) => drag?.move(now),
      end: (now, moved) => (moved ? drag?.end(now, moved) : keeps && onselect([id])),
      cancel: () => drag?.cancel(),
    })
  }

  function keydown(event: KeyboardEvent): void {
    const { key } = event
    // Also from a row's button, and in an empty list: otherwise the key would delete what is selected elsewhere.
    if (ondelete && (key === 'Delete' || key === 'Backspace') && !(event.target instanceof HTMLInputElement)) {
      event.preventDefault()
      return ondelete()
    }
    if (event.target !== list || rows.length === 0) return
    const row = rows[current] as Row | undefined
    if (event.altKey || (leavesArrowKeys && !byKeyboard && ['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key)))
      return
    const next = rowAfterKey(rows, current, key, Math.floor(room / height) - 1)
    if (row?.expanded !== undefined && key === (row.expanded ? 'ArrowLeft' : 'ArrowRight'))
      ontoggle?.(row.id, event.shiftKey)
    else if (next) onselect(selectionAfter(rows, selected, next.id, { shiftKey: event.shiftKey }))
    else if (row && (key === 'Enter' || (key === 'F2' && ondelete && renaming))) onactivate?.(row)
    else if (key !== 'F2' || !ondelete) return
    byKeyboard = true
    event.preventDefault()
  }

  function activate({ target: element }: MouseEvent): void {
    const row = rows.find(({ id }) => id === rowElementOf(element)?.dataset.row)
    if (row) onactivate?.(row)
  }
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
  onscroll={() => (scrolled = list.scrollTop)}
  onpointerover={({ target: element }) =>
    onpoint?.((element as Element).closest<HTMLElement>('[data-row]')?.dataset.row ?? null)}
  onpointerleave={() => onpoint?.(null)}
  bind:clientHeight={room}
>
  <div class="rows" role="presentation" style:height="{rows.length * height}px">
    {#each shown.map((i) => ({ i, row: rows[i] })) as { row, i } (row.id)}
      {@const drop = target?.id === row.id ? target.place : hovered === row.id ? 'into' : undefined}
      {@const note = noteOf?.(row)}
      <ListItem
        {row}
        {note}
        domId="{uid}-{i}"
        top={i * height}
        {height}
        selected={chosen.has(row.id)}
        {drop}
        {thumbnailSize}
        {nested}
        ontoggle={(deep) => ontoggle?.(row.id, deep)}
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
          {#if note}<span class="note muted ellipsis">{note}</span>{/if}
          {@render trailing?.(row)}
        {/if}
      </ListItem>
    {/each}
  </div>
  {@render after?.()}
</div>

<style>
  .list {
    flex: 1;
    min-height: 0;
    padding: 4px;
    overflow: hidden auto;
  }

  .rows {
    position: relative;
  }

  .by-keyboard:focus {
    box-shadow: inset 0 0 0 1px var(--accent-wash);
  }

  .name {
    flex: 1 1 auto;
  }

  .note {
    flex: none;
    max-width: 45%;
    font-size: 11px;
  }
</style>
