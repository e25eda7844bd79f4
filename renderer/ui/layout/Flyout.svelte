<!-- A button that opens a small panel of controls. -->
<script lang="ts">
  import { Popover } from 'bits-ui'
  import type { Snippet } from 'svelte'
  import Tip from '../Tip.svelte'

  interface Props {
    label: string
    /** The value that the button shows, if any. */
    value?: string
    class?: string
    side?: 'top' | 'bottom'
    align?: 'start' | 'end'
    open?: boolean
    /** What the button shows. */
    face: Snippet
    children: Snippet
  }

  let {
    label,
    value,
    class: look = 'icon-button',
    side = 'bottom',
    align = 'end',
    open = $bindable(false),
    face,
    children: content,
  }: Props = $props()
</script>

<Popover.Root bind:open>
  <Tip text={label}>
    {#snippet children(props)}
      <Popover.Trigger {...props} class={look} aria-label={value && value !== label ? `${label}: ${value}` : label}>
        {@render face()}
      </Popover.Trigger>
    {/snippet}
  </Tip>
  <Popover.Portal>
    <Popover.Content
      class="popup form"
      role="dialog"
      aria-label={label}
      {side}
      {align}
      sideOffset={8}
      collisionPadding={8}
      onCloseAutoFocus={(event) => event.preventDefault()}
    >
      {@render content()}
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>
