<script lang="ts">
  import { Popover } from 'bits-ui'
  import type { Image } from '../../shared/model/types'
  import { counted } from '../../shared/text'
  import type { Editor } from '../editor/editor.svelte'
  import { useStudio } from '../ui/context'
  import Glyph from '../ui/Glyph.svelte'
  import { icons } from '../ui/icons'

  let { editor }: { editor: Editor } = $props()
  const studio = useStudio()
  const { problems } = $derived(editor)
  const worst = $derived(problems.at(0)?.severity ?? 'ok')
  let open = $state(false)

  function relink({ id }: Image): void {
    open = false
    studio.dialog = { kind: 'relink', image: id }
  }
</script>

<Popover.Root bind:open>
  <Popover.Trigger class="status-button">
    <span class={worst}><Glyph icon={icons[worst]} size={13} /></span>
    {problems.length > 0 ? counted(problems.length, 'problem') : 'No problems'}
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content
      class="popup"
      role="dialog"
      aria-label="Problems"
      side="top"
      align="end"
      sideOffset={6}
      collisionPadding={8}
    >
      <ul>
        {#each problems as { severity, subject, message, missing }, i (i)}
          <li>
            <span class={severity}><Glyph icon={icons[severity]} size={14} /></span>
            <p><strong>{subject}</strong><span class="muted">{message}</span></p>
            {#if missing}<button class="button small primary" onclick={() => relink(missing)}>Relink…</button>{/if}
          </li>
        {:else}
          <li class="muted">Missing art, and layers that cannot be drawn as painted, would be listed here.</li>
        {/each}
      </ul>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  ul {
    width: 420px;
  }

  li {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  p {
    flex: 1;
    overflow-wrap: anywhere;
    user-select: text;
  }

  strong {
    font-weight: 600;
  }

  p span {
    display: block;
  }

  p span::first-letter {
    text-transform: uppercase;
  }

  .ok,
  .error,
  .warning {
    display: flex;
  }

  .error {
    color: var(--danger);
  }

  .warning {
    color: var(--warning);
  }
</style>
