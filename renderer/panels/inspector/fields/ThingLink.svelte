<script lang="ts">
  import type { Named } from '../../../../shared/model/types'
  import type { Selection } from '../../../editor/state/selection.svelte'

  let { selection, thing }: { selection: Selection; thing: Named } = $props()
</script>

<button class="ellipsis" onclick={() => selection.set([thing.id])}>{thing.name}</button>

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
