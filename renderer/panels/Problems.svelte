<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark'
  import { Popover } from 'bits-ui'
  import { counted } from '../../shared/text'
  import type { Needs } from '../editor/context'
  import { problemRows } from '../editor/problems/problem-rows'
  import Glyph from '../ui/Glyph.svelte'
  import { icons } from '../ui/icons'
  import { useStudio } from './common/studio-context'

  type Context = Needs<
    'mode' | 'document' | 'edits' | 'selection' | 'view' | 'art' | 'choices' | 'exporting' | 'toasts' | 'dialogs'
  >

  let { editor }: { editor: Context } = $props()
  const studio = useStudio()
  const rows = $derived(problemRows(editor))
  const worst = $derived(rows.at(0)?.kind ?? 'ok')
  const summary = $derived.by(() => {
    const questions = rows.filter(({ kind }) => kind === 'question').length
    const counts = [
      [rows.length - questions, 'problem'],
      [questions, 'question'],
    ] as const
    return counts.flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : [])).join(', ') || 'No problems'
  })
  const ICONS = { ...icons, question: CircleQuestionMark }
  let open = $state(false)

  function act(run: () => void): void {
    run()
    if (studio.dialogs.current || rows.length === 0) open = false
  }
</script>

<Popover.Root bind:open>
  <Popover.Trigger class="status-button">
    <span class={worst}><Glyph icon={ICONS[worst]} size={13} /></span>
    {summary}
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
        {#each rows as { kind, subject, message, actions }, i (i)}
          <li>
            <span class={kind}><Glyph icon={ICONS[kind]} size={14} /></span>
            <div>
              <p><strong>{subject}</strong><span class="muted">{message}</span></p>
              {#if actions.length > 0}
                <div class="actions">
                  {#each actions as { label, run }, k (label)}
                    <button class="button small" class:primary={k === 0} onclick={() => act(run)}>
                      <span class="ellipsis">{label}</span>
                    </button>
                  {/each}
                </div>
              {/if}
            </div>
          </li>
        {:else}
          <li class="muted">
            Missing art, questions about changed art, and layers that cannot be drawn as painted would be listed here.
          </li>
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
    align-items: flex-start;
    gap: 10px;
    padding: 8px;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  li > span {
    margin-top: 1px;
  }

  li > div {
    flex: 1;
    min-width: 0;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    margin-top: 6px;
  }

  .actions button {
    max-width: 100%;
  }

  /* The popup has a button's own colour. */
  .actions button:not(.primary) {
    background: var(--hover);
  }

  p {
    overflow-wrap: anywhere;
    user-select: text;
  }

  strong {
    font-weight: 600;
  }

  p span {
    display: block;
  }

  li:has(> .error, > .warning) p span::first-letter {
    text-transform: uppercase;
  }

  .ok,
  .question,
  .error,
  .warning {
    display: flex;
  }

  .question {
    color: var(--accent-text);
  }

  .error {
    color: var(--danger);
  }

  .warning {
    color: var(--warning);
  }
</style>
