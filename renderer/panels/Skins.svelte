<script lang="ts">
  import type { Id } from '../../shared/model/types'
  import type { Editor } from '../editor/editor.svelte'
  import Checkbox from '../ui/Checkbox.svelte'
  import { toggled } from '../ui/list'

  let { editor }: { editor: Editor } = $props()
  const toggle = (id: Id): void => editor.wear([...toggled(new Set(editor.skins), id)])
</script>

<div role="group" aria-label="Skins">
  {#each editor.project.skins as { id, name } (id)}
    <Checkbox label={name} checked={editor.skins.includes(id)} onchange={() => toggle(id)} />
  {/each}
  <p class="empty">The stage and exports wear the ticked skins. The one ticked last wins.</p>
</div>

<style>
  div {
    display: grid;
    padding: 6px 12px;
    overflow-y: auto;
  }
</style>
