<script lang="ts">
  import type { Named } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'

  let { editor, thing }: { editor: Editor; thing: Named } = $props()
</script>

<button class="ellipsis" onclick={() => editor.select([thing.id])}>{thing.name}</button>

<style>
  button {
    max-width: 100%;
    height: var(--row);
    padding: 0 8px;
    border-radius: var(--radius);
    background: var(--raised);
  }

  button:hover {
    filter: brightness(1.18);
  }
</style>
