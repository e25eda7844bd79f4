<script lang="ts">
  import { Dialog } from 'bits-ui'
  import type { Snippet } from 'svelte'

  interface Props {
    title: string
    onclose: () => void
    children: Snippet
    buttons: Snippet
    wide?: boolean
    /** Whether the focus starts in the first field, and not on the main button. */
    startsInField?: boolean
  }

  let { title, onclose, children, buttons, wide = false, startsInField = false }: Props = $props()
  let footer: HTMLElement

  function focusMainButton(event: Event): void {
    event.preventDefault()
    const main = startsInField ? null : footer.querySelector<HTMLElement>('.primary:enabled')
    ;(main ?? footer.parentElement?.querySelector<HTMLElement>(startsInField ? 'input' : 'input, button'))?.focus()
  }
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="dialog-shade" />
    <Dialog.Content
      class={['dialog', { wide }]}
      interactOutsideBehavior="ignore"
      preventScroll={false}
      onOpenAutoFocus={focusMainButton}
    >
      <Dialog.Title>
        {#snippet child({ props })}<h2 {...props}>{title}</h2>{/snippet}
      </Dialog.Title>
      {@render children()}
      <footer bind:this={footer}>{@render buttons()}</footer>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  h2 {
    font-size: 14px;
    font-weight: 600;
    line-height: 20px;
    overflow-wrap: anywhere;
  }

  footer {
    display: flex;
    align-items: center;
    justify-content: flex-end;
    gap: 8px;
    margin-top: 4px;
  }
</style>
