<script lang="ts">
  import { untrack } from 'svelte'
  import { reorder } from '../../../shared/edit/records'
  import { find, lineage, subtreesOf } from '../../../shared/model/query'
  import type { Id } from '../../../shared/model/types'
  import { THING_MENUS } from '../../commands/menus'
  import type { Needs } from '../../editor/context'
  import { dropOnSlot, setParent } from '../../editor/rig/thing-edits'
  import SearchField from '../../ui/fields/SearchField.svelte'
  import type { ListDrop } from '../../ui/list/list'
  import List from '../../ui/list/List.svelte'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { outlineRows, renamingIn, withVisibility } from '../common/rows'
  import RowFlags from './RowFlags.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'document' | 'edits' | 'selection' | 'playback' | 'view' | 'art' | 'panels'
  >

  let { editor, hovered }: { editor: Context; hovered?: Id } = $props()
  const { view } = $derived(editor)
  const outline = $derived(outlineRows(editor))
  const rows = $derived(withVisibility(editor, outline))
  const current = $derived(editor.selection.lead)
  let list: { enter(id?: string): void }
  let field: { focus(): void }

  function reveal(id: Id): void {
    const { project } = editor
    const above = lineage(project, find(project.slots, id)?.bone ?? id).map((bone) => bone.id)
    const folded = above.filter((bone) => bone !== id && view.collapsed.has(bone))
    if (folded.length > 0) view.set('collapsed', folded, false)
  }

  $effect(() => {
    const id = current
    if (id !== undefined) untrack(() => reveal(id))
  })

  $effect(() => {
    if (!editor.panels.wantsSearch) return
    field.focus()
    editor.panels.wantsSearch = false
  })

  function toggle(id: Id, deep: boolean): void {
    view.set('collapsed', deep ? [...subtreesOf(editor.project.bones, [id])] : [id], !view.collapsed.has(id))
  }

  const areConstraints = (ids: readonly Id[]): boolean => ids.every((id) => find(editor.project.constraints, id))

  function drop(ids: readonly Id[], { id, place }: ListDrop): void {
    const { bones, slots, constraints } = editor.project
    const slot = find(slots, id)
    const position = constraints.findIndex((ik) => ik.id === id) + Number(place === 'after')
    if (areConstraints(ids))
      editor.edits.apply('Change constraint order', (project) => reorder(project, 'constraints', ids, position))
    else if (slot) dropOnSlot(editor, ids, slot)
    else if (find(bones, id)) setParent(editor, ids, id)
  }
</script>

<div class="panel-search">
  <SearchField
    bind:this={field}
    label="Search the outliner"
    bind:text={editor.panels.search}
    onleave={() => list.enter(outline.find(({ faint }) => !faint)?.id)}
  />
</div>
<CommandMenu items={THING_MENUS[editor.mode]}>
  <List
    bind:this={list}
    label="Outliner"
    {rows}
    {hovered}
    selected={editor.selection.ids}
    leavesArrowKeys={editor.mode === 'animate'}
    onselect={(ids) => editor.selection.set(ids)}
    ontoggle={toggle}
    onpoint={(id) => (editor.panels.pointedAt = id)}
    onactivate={({ id }) => (editor.panels.renaming = id)}
    renaming={renamingIn(editor)}
    dropping={{ between: areConstraints, drop }}
  >
    {#snippet trailing({ id })}
      {#if !areConstraints([id])}<RowFlags {editor} {id} />{/if}
    {/snippet}
    {#snippet after()}
      {#if editor.panels.search.trim() !== ''}
        {#if rows.length === 0}<p class="empty">No bone, slot or constraint has that name.</p>{/if}
      {:else if editor.project.bones.length + editor.project.slots.length <= 1}
        <p class="empty">The art that you place and the bones that you draw will be listed here.</p>
      {/if}
    {/snippet}
  </List>
</CommandMenu>
