<!-- What the stage is doing that the art does not show. -->
<script lang="ts">
  import { unkeyedAt } from '../../../shared/pose/posed'
  import type { Needs } from '../../editor/context'
  import CommandButton from '../common/CommandButton.svelte'

  type Context = Needs<
    | 'project'
    | 'posed'
    | 'mode'
    | 'moment'
    | 'document'
    | 'playback'
    | 'view'
    | 'art'
    | 'camera'
    | 'stage'
    | 'meshing'
    | 'tools'
    | 'preview'
    | 'preferences'
  >

  let { editor }: { editor: Context } = $props()
  const { playback, view, camera, mode, project } = $derived(editor)
  const { keep } = $derived(editor.tools)
  const isLoading = $derived(editor.art.isLoading(editor.document.committed))
  const unkeyedHere = $derived(unkeyedAt(project, editor.moment).length > 0)
  /** Those on this frame, and while it plays those of a moment ago, so that they can be read. */
  const events = $derived.by(() => {
    const { animation, time, playing } = playback
    const all = (animation && editor.posed.rig.animations.get(animation.name)?.events) ?? []
    const half = 0.5 / (animation?.fps ?? 1)
    return all.filter((event) => event.time < time + half && event.time >= time - (playing ? 0.2 : half)).slice(0, 4)
  })
  const kept = $derived([keep.art && 'Art', keep.children && (keep.art ? 'children' : 'Children')].filter(Boolean))
</script>

<div class="notes">
  {#if editor.preview.isOn}
    <p>Preview</p>
  {:else if mode === 'animate'}
    <p class="ellipsis">
      {#if editor.preferences.values.autoKey}<span class="dot"></span>Auto-key ·{/if}
      {playback.animation?.name} · frame {playback.frame}
    </p>
    {#if unkeyedHere}
      <p class="unkeyed">Not keyed</p>
      <CommandButton id="keyPose" class="button small">Key</CommandButton>
    {:else if project.unkeyed}
      <CommandButton id="showUnkeyed" class="button small">Go to the unkeyed pose</CommandButton>
    {/if}
    {#if project.unkeyed}<CommandButton id="dropUnkeyed" class="button small">Discard</CommandButton>{/if}
    {#each events as { name, value }, i (i)}<p class="event ellipsis">{name} {value}</p>{/each}
  {:else if editor.meshing.trial.length > 0}
    <p>Test pose</p>
  {:else if kept.length > 0}
    <p>{kept.join(' and ')} kept in place</p>
  {/if}
  {#if view.faded.size > 0}<CommandButton id="isolate" class="button small">End isolation</CommandButton>{/if}
  {#if mode === 'animate' && !editor.stage.showSprings}<CommandButton id="showSprings" class="button small">
      Turn springs on
    </CommandButton>{/if}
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

  .notes .unkeyed {
    color: var(--warning);
  }

  .notes .event {
    color: var(--shape);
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
