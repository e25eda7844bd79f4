<!-- Gives an element a context menu of commands. -->
<script lang="ts">
  import { ContextMenu } from 'bits-ui'
  import type { Snippet } from 'svelte'
  import { commandById, runCommand, stateOf } from '../editor/commands'
  import type { MenuItems } from '../editor/commands/menus'
  import { describeShortcut } from '../editor/shortcuts'
  import { useStudio } from './context'
  import Glyph from './Glyph.svelte'
  import { icons } from './icons'

  let { items, children }: { items: MenuItems; children: Snippet } = $props()
  const studio = useStudio()
  let chosen: string | null = null

  // A command runs once the menu has let go of the focus, since some, such as Rename, take it.
  function closed(event: Event): void {
    event.preventDefault()
    if (chosen !== null) runCommand(studio, chosen)
    chosen = null
  }
</script>

<ContextMenu.Root>
  <ContextMenu.Trigger style="display: contents">{@render children()}</ContextMenu.Trigger>
  <ContextMenu.Portal>
    <ContextMenu.Content class="popup" collisionPadding={8} preventScroll={false} onCloseAutoFocus={closed}>
      {#each items as id, i (i)}
        {#if id === null}
          <ContextMenu.Separator class="popup-separator" />
        {:else}
          {@const command = commandById(id)}
          {@const { label, enabled, checked } = stateOf(studio, command)}
          <ContextMenu.Item class="popup-item" disabled={!enabled} onSelect={() => (chosen = id)}>
            <span class="tick">
              {#if checked}<Glyph icon={icons.check} size={14} />{/if}
            </span>
            {label}
            {#if command.keys}<kbd>{describeShortcut(command.keys[0], studio.bridge.platform)}</kbd>{/if}
          </ContextMenu.Item>
        {/if}
      {/each}
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>
