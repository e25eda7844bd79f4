<script lang="ts">
  import { reorder } from '../../shared/edit/records'
  import { get } from '../../shared/model/query'
  import type { Id } from '../../shared/model/types'
  import { THING_MENUS } from '../editor/commands/menus'
  import type { Editor } from '../editor/editor.svelte'
  import { changeDrawOrder } from '../editor/thing-edits'
  import CommandMenu from '../ui/CommandMenu.svelte'
  import type { ListDrop } from '../ui/list'
  import List from '../ui/List.svelte'
  import RowFlags from './RowFlags.svelte'
  import { renamingIn, slotRow, withVisibility } from './rows'

  let { editor, hovered }: { editor: Editor; hovered?: Id } = $props()
  const { slots, bones } = $derived(editor.document.committed)
  // The same array for as long as the order is, so that playing does not make the rows anew.
  const order = $derived(editor.moment ? editor.posed.pose.drawOrder : null)
  const shown = $derived(order ? [...order].map((slot) => slots[slot]).filter(Boolean) : slots)
  const rows = $derived(shown.toReversed().map((slot) => ({ ...slotRow(editor, slot), bone: get(bones, slot.bone) })))

  function drop(ids: readonly Id[], { id, place }: ListDrop): void {
    const position = shown.findIndex((slot) => slot.id === id) + Number(place === 'before')
    changeDrawOrder(editor, ids, (project, free) => reorder(project, 'slots', free, position))
  }
</script>

<CommandMenu items={THING_MENUS[editor.mode]}>
  <List
    noteOf={({ id, name, bone }) =>
      bone.name !== name && bone.parent !== null && editor.pointedAt !== id ? bone.name : undefined}
    label="Draw order"
    rows={withVisibility(editor, rows)}
    shy={editor.mode === 'animate'}
    onpoint={(id) => (editor.pointedAt = id)}
    {hovered}
    selected={editor.selection}
    onselect={(ids) => editor.select(ids)}
    onactivate={({ id }) => (editor.renaming = id)}
    renaming={renamingIn(editor)}
    dropping={{ between: () => true, drop }}
  >
    {#snippet trailing({ id })}<RowFlags {editor} {id} />{/snippet}
    {#snippet after()}
      <p class="empty">
        {rows.length > 0
          ? `The top row is in front. Drag rows to ${editor.mode === 'rig' ? 'change' : 'key'} the order.`
          : 'Place art on the stage, then put it in order here.'}
      </p>
    {/snippet}
  </List>
</CommandMenu>
