<!-- What the stage is doing that the art does not show. -->
<script lang="ts">
  import type { Editor } from '../editor/editor.svelte'
  import CommandButton from '../ui/CommandButton.svelte'

  let { editor }: { editor: Editor } = $props()
  const { playback, view, camera, keep, mode, project } = $derived(editor)
  const isLoading = $derived(editor.art.isLoading(editor.document.committed))
  const kept = $derived([keep.art && 'Art', keep.children && (keep.art ? 'children' : 'Children')].filter(Boolean))
</script>

<div class="notes">
  {#if mode === 'animate'}
    <p class="ellipsis"><span class="dot"></span>Auto-key · {playback.animation?.name} · frame {playback.frame}</p>
  {:else if kept.length > 0}
    <p>{kept.join(' and ')} kept in place</p>
  {/if}
  {#if view.faded.size > 0}<CommandButton id="isolate" class="button small">End isolation</CommandButton>{/if}
  {#if camera.flipped}<CommandButton id="flipView" class="button small">End flip preview</CommandButton>{/if}
  {#if isLoading}<p>Reading the art…</p>{/if}
</div>
{#if !isLoading && project.slots.length === 0 && project.bones.length <= 1}
  <p class="invitation">Drag art here from the Art panel, or drop files from your desktop.</p>
{/if}

<style>
  .notes {
    position: absolute;
    inset: 10px 10px auto;
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    pointer-events: none;
  }

  .notes :global(button) {
    pointer-events: auto;
  }

  .notes p {
    padding: 4px 10px;
    border-radius: var(--radius);
    background: var(--panel);
    box-shadow: 0 0 0 1px var(--frame);
    color: var(--muted);
  }

  .dot {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 6px;
    border-radius: 50%;
    background: var(--key);
  }

  .invitation {
    position: absolute;
    inset: 40% 0 auto;
    color: var(--muted);
    font-size: 13px;
    text-align: center;
    pointer-events: none;
  }
</style>
