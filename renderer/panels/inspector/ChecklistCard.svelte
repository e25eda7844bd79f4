<script lang="ts">
  import type { Needs } from '../../editor/context'
  import Glyph from '../../ui/Glyph.svelte'
  import IconButton from '../../ui/IconButton.svelte'
  import { icons } from '../../ui/icons'

  let { editor }: { editor: Needs<'mode' | 'selection' | 'playback' | 'checklist'> } = $props()
  const { checklist, playback } = $derived(editor)
  const { steps, next } = $derived(checklist)
  /** It shows only the next step while the inspector needs the room. */
  const isBrief = $derived(editor.selection.ids.length > 0 || editor.mode === 'animate')

  $effect(() => {
    if (playback.playing && next?.name === steps.at(-1)?.name) checklist.hasPlayed = true
  })
</script>

<section aria-label="Getting started">
  <header>
    <h3>Getting started</h3>
    <span class="muted spacer">{steps.filter(({ isDone }) => isDone).length} of {steps.length}</span>
    <IconButton icon={icons.close} label="Hide the checklist" onclick={() => (checklist.isShown = false)} />
  </header>
  <ol>
    {#each steps as { name, how, isDone }, i (name)}
      {#if !isBrief || name === next?.name}
        <li aria-current={name === next?.name ? 'step' : undefined}>
          <span class="step" class:done={isDone} role="img" aria-label={isDone ? 'Done' : `Step ${i + 1}`}>
            {#if isDone}<Glyph icon={icons.check} size={12} />{:else}{i + 1}{/if}
          </span>
          <p>
            {name}{#if name === next?.name}<br /><span class="muted">{how}</span>{/if}
          </p>
        </li>
      {/if}
    {/each}
  </ol>
  {#if !next}<p class="muted">It moves! Repaint a part while it plays, or export it to your game.</p>{/if}
</section>

<style>
  section {
    flex: none;
    margin-top: auto;
    padding: 4px 6px 10px 12px;
    border-top: 1px solid var(--line);
  }

  header {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  h3 {
    font-weight: 600;
  }

  li {
    display: flex;
    gap: 8px;
    margin-top: 4px;
    color: var(--muted);
  }

  li p {
    padding: 1px 6px 0 0;
  }

  [aria-current] {
    color: var(--text);
  }

  .step {
    display: grid;
    flex: none;
    place-items: center;
    width: 18px;
    height: 18px;
    border-radius: 50%;
    background: var(--raised);
    font-size: 11px;
  }

  [aria-current] .step {
    background: var(--accent-solid);
    color: #fff;
  }

  .done {
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>
