<!-- The lock and the eye of a row. They show while the row is pointed at, and while they are on. -->
<script lang="ts">
  import type { Id } from '../../../shared/model/types'
  import type { Needs } from '../../editor/context'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import Tip from '../../ui/Tip.svelte'

  let { editor, id }: { editor: Needs<'selection' | 'view' | 'panels'>; id: Id } = $props()
  const { view } = $derived(editor)
  const FLAGS = [
    { flag: 'locked', labels: ['Lock', 'Unlock'], looks: [icons.unlocked, icons.lock] },
    { flag: 'hidden', labels: ['Hide', 'Show'], looks: [icons.shown, icons.hidden] },
  ] as const

  function toggle(flag: 'locked' | 'hidden'): void {
    const ids = editor.selection.has(id) ? editor.selection.ids : [id]
    if (view[flag].has(id)) view.lift(flag, ids)
    else view.set(flag, ids, true)
  }
</script>

{#if editor.panels.pointedAt === id || view.hidden.has(id) || view.locked.has(id)}
  <span>
    {#each FLAGS as { flag, labels, looks } (flag)}
      {@const on = view[flag].has(id)}
      <Tip text={labels[Number(on)]} onclick={() => toggle(flag)}>
        {#snippet children(props)}
          <button {...props} tabindex="-1" class:on class:own={view.has(flag, id)} aria-label={labels[Number(on)]}>
            <Glyph icon={looks[Number(on)]} size={13} />
          </button>
        {/snippet}
      </Tip>
    {/each}
  </span>
{/if}

<style>
  span {
    display: flex;
    margin-right: -4px;
  }

  button {
    display: grid;
    place-items: center;
    width: 20px;
    height: var(--row);
    color: var(--faint);
    visibility: hidden;
  }

  .on,
  :global([role='treeitem']:hover) button {
    visibility: visible;
  }

  .own,
  button:hover {
    color: var(--text);
  }
</style>
