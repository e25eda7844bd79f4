<!-- Gives an element a context menu of commands. -->
<script lang="ts">
  import { ContextMenu } from 'bits-ui'
  import type { Snippet } from 'svelte'
  import { commandById, runCommand, stateOf, type CommandId } from '../../commands'
  import { shownShortcut } from '../../commands/keymap'
  import type { MenuItems } from '../../commands/menus'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import { useStudio } from './studio-context'

  let { items, children }: { items: MenuItems; children: Snippet } = $props()
  const studio = useStudio()
  let chosen: CommandId | null = null

  // A command runs once the menu has let go of the focus, since some, such as Rename, take it.
  function closed(event: Event): void {
    event.preventDefault()
    if (chosen !== null) runCommand(studio, chosen)
    chosen = null
  }
</script>

{#snippet entries(list: MenuItems)}
  {#each list as item, i (i)}
    {#if item === null}
      <ContextMenu.Separator class="popup-separator" />
    {:else if typeof item === 'string'}
      {@const command = commandById(item)}
      {@const { label, enabled, checked } = stateOf(studio, command)}
      <ContextMenu.Item class="popup-item" disabled={!enabled} onSelect={() => (chosen = item)}>
        <span class="tick">
          {#if checked}<Glyph icon={icons.check} size={14} />{/if}
        </span>
        {label}
        <kbd>{shownShortcut(studio, command)}</kbd>
      </ContextMenu.Item>
    {:else}
      <ContextMenu.Sub>
        <ContextMenu.SubTrigger class="popup-item">
          <span class="tick"></span>{item.label}<span class="spacer"></span><Glyph icon={icons.collapsed} size={12} />
        </ContextMenu.SubTrigger>
        <ContextMenu.Portal>
          <ContextMenu.SubContent class="popup menu" collisionPadding={8} sideOffset={4} align="start">
            {@render entries(item.items)}
          </ContextMenu.SubContent>
        </ContextMenu.Portal>
      </ContextMenu.Sub>
    {/if}
  {/each}
{/snippet}

<ContextMenu.Root>
  <ContextMenu.Trigger style="display: contents">{@render children()}</ContextMenu.Trigger>
  <ContextMenu.Portal>
    <ContextMenu.Content class="popup menu" collisionPadding={8} preventScroll={false} onCloseAutoFocus={closed}>
      {@render entries(items)}
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>
