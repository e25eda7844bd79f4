<script lang="ts">
  import { reorder } from '../../shared/edit/records'
  import type { Id } from '../../shared/model/types'
  import { THING_MENUS } from '../editor/commands/menus'
  import type { Editor } from '../editor/editor.svelte'
  import CommandMenu from '../ui/CommandMenu.svelte'
  import type { ListDrop } from '../ui/list'
  import List from '../ui/List.svelte'
  import RowFlags from './RowFlags.svelte'
  import { renamingIn, slotRow, withVisibility } from './rows'

  let { editor, hovered }: { editor: Editor; hovered?: Id } = $props()
  const rows = $derived(editor.document.committed.slots.toReversed().map((slot) => slotRow(editor, slot)))

  function drop(ids: readonly Id[], { id, place }: ListDrop): void {
    const position = editor.project.slots.findIndex((slot) => slot.id === id) + Number(place === 'before')
    editor.edit('Change draw order', (project) => reorder(project, 'slots', ids, position))
  }
</script>

<CommandMenu items={THING_MENUS[editor.mode]}>
  <List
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
          ? 'The top row is in front. Drag rows to change the order.'
          : 'Place art on the stage, then put it in order here.'}
      </p>
    {/snippet}
  </List>
</CommandMenu>
