<script lang="ts">
  import { reorder } from '../../../shared/edit/records'
  import { get } from '../../../shared/model/query'
  import type { Id } from '../../../shared/model/types'
  import { THING_MENUS } from '../../commands/menus'
  import type { Needs } from '../../editor/context'
  import { changeDrawOrder } from '../../editor/rig/thing-edits'
  import type { ListDrop } from '../../ui/list/list'
  import List from '../../ui/list/List.svelte'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { renamingIn, slotRow, withVisibility } from '../common/rows'
  import RowFlags from './RowFlags.svelte'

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
    | 'panels'
  >

  let { editor, hovered }: { editor: Context; hovered?: Id } = $props()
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
      bone.name !== name && bone.parent !== null && editor.panels.pointedAt !== id ? bone.name : undefined}
    label="Draw order"
    rows={withVisibility(editor, rows)}
    leavesArrowKeys={editor.mode === 'animate'}
    onpoint={(id) => (editor.panels.pointedAt = id)}
    {hovered}
    selected={editor.selection.ids}
    onselect={(ids) => editor.selection.set(ids)}
    onactivate={({ id }) => (editor.panels.renaming = id)}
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
