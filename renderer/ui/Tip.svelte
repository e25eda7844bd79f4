<script lang="ts">
  import { Tooltip } from 'bits-ui'
  import type { Snippet } from 'svelte'

  interface Props {
    text: string
    shortcut?: string
    onclick?: () => void
    /** Given the attributes for the element that the tooltip belongs to. */
    children: Snippet<[Record<string, unknown>]>
  }

  let { text, shortcut, onclick, children }: Props = $props()
</script>

<Tooltip.Root>
  <Tooltip.Trigger {onclick}>
    {#snippet child({ props })}{@render children(props)}{/snippet}
  </Tooltip.Trigger>
  <Tooltip.Portal>
    <Tooltip.Content class="tooltip" side="bottom" sideOffset={6} collisionPadding={8}>
      {text}{#if shortcut}<kbd>{shortcut}</kbd>{/if}
    </Tooltip.Content>
  </Tooltip.Portal>
</Tooltip.Root>
