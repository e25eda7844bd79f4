<script lang="ts">
  import { untrack } from 'svelte'
  import { find, lineage } from '../../shared/model/query'
  import type { Id } from '../../shared/model/types'
  import { THING_MENU } from '../editor/commands/menus'
  import type { Editor } from '../editor/editor.svelte'
  import { setParent } from '../editor/thing-edits'
  import CommandMenu from '../ui/CommandMenu.svelte'
  import { toggled, type ListDrop } from '../ui/list'
  import List from '../ui/List.svelte'
  import { outlineRows, renamingIn } from './rows'

  let { editor, hovered }: { editor: Editor; hovered?: Id } = $props()
  let collapsed = $state.raw<ReadonlySet<Id>>(new Set())
  const rows = $derived(outlineRows(editor, collapsed))
  const current = $derived(editor.selection.at(-1))

  function reveal(id: Id): void {
    const { project } = editor
    const above = lineage(project, find(project.slots, id)?.bone ?? id).filter((bone) => bone.id !== id)
    if (above.some((bone) => collapsed.has(bone.id)))
      collapsed = new Set([...collapsed].filter((other) => !find(above, other)))
  }

  $effect(() => {
    const id = current
    if (id !== undefined) untrack(() => reveal(id))
  })

  function drop(ids: readonly Id[], { id }: ListDrop): void {
    const parent = find(editor.project.slots, id)?.bone ?? find(editor.project.bones, id)?.id
    if (parent !== undefined) setParent(editor, ids, parent)
  }
</script>

<CommandMenu items={THING_MENU}>
  <List
    label="Outliner"
    {rows}
    {hovered}
    selected={editor.selection}
    onselect={(ids) => editor.select(ids)}
    ontoggle={(id) => (collapsed = toggled(collapsed, id))}
    onactivate={({ id }) => (editor.renaming = id)}
    renaming={renamingIn(editor)}
    dropping={{ between: false, drop }}
  >
    {#snippet after()}
      {#if rows.length <= 1}<p class="empty">
          The art that you place and the bones that you draw will be listed here.
        </p>{/if}
    {/snippet}
  </List>
</CommandMenu>
