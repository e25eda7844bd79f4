<script lang="ts">
  import type { Toast } from '../../editor/state/toasts.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import IconButton from '../../ui/IconButton.svelte'
  import { icons } from '../../ui/icons'
  import { useStudio } from './studio-context'

  const { toasts } = useStudio()
  // Art changes while the artist is in the paint program, so a toast's time runs only while this window has the focus.
  let focused = $state(document.hasFocus())
  const secondsFor = ({ tone, actions }: Toast): number => (tone || actions ? 14 : 5)
</script>

<svelte:window onfocus={() => (focused = true)} onblur={() => (focused = false)} />

<div class="toasts" class:focused aria-live="polite">
  {#each toasts.list as toast (toast)}
    <div
      class="toast {toast.tone ?? ''}"
      role={toast.tone === 'error' ? 'alert' : 'status'}
      style:--seconds="{secondsFor(toast)}s"
      onanimationend={() => toasts.dismiss(toast)}
    >
      {#if toast.tone}<Glyph icon={icons[toast.tone]} />{/if}
      <p>{toast.message}</p>
      <IconButton icon={icons.close} label="Dismiss" onclick={() => toasts.dismiss(toast)} />
      {#if toast.actions}<div class="actions">
          {#each toast.actions as { label, run } (label)}
            <button class="button small" onclick={() => (toasts.dismiss(toast), run())}>{label}</button>
          {/each}
        </div>{/if}
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: absolute;
    z-index: 10;
    top: 10px;
    right: 10px;
    display: grid;
    width: min(280px, 100% - 20px);
    gap: 8px;
    pointer-events: none;
  }

  .toast {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 8px;
    padding: 6px 6px 6px 12px;
    border-radius: 8px;
    background: var(--panel);
    box-shadow: var(--shadow);
    animation: expire var(--seconds) linear paused;
    pointer-events: auto;
  }

  .focused .toast:not(:hover, :focus-within) {
    animation-play-state: running;
  }

  p {
    flex: 1;
    max-height: 104px;
    padding-block: 4px;
    font-variant-numeric: normal;
    overflow-y: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
    user-select: text;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    width: 100%;
    margin-bottom: 4px;
  }

  .toast > :global(svg) {
    margin-top: 4px;
  }

  .error > :global(svg) {
    color: var(--danger);
  }

  .warning > :global(svg) {
    color: var(--warning);
  }

  @keyframes expire {
    to {
      visibility: visible;
    }
  }
</style>
