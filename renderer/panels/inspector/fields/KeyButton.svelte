<!-- Shows whether properties are keyed on this frame, keyed elsewhere, or changed and not keyed. It sets or removes the key. -->
<script lang="ts">
  import { deleteKeys, keysAt } from '../../../../shared/edit/keys/key-set'
  import { keyAsShown } from '../../../../shared/edit/keys/poses'
  import { findTrack, keyAt } from '../../../../shared/edit/keys/tracks'
  import { keyTimeAt } from '../../../../shared/model/time'
  import { groupOf, ownerOf } from '../../../../shared/model/tracks'
  import type { Id, Property, Track } from '../../../../shared/model/types'
  import { unkeyedAt } from '../../../../shared/pose/posed'
  import type { Needs } from '../../../editor/context'
  import Tip from '../../../ui/Tip.svelte'

  type Context = Needs<'project' | 'posed' | 'mode' | 'moment' | 'edits' | 'playback'>

  let {
    editor,
    targets,
    properties,
  }: { editor: Context; targets: readonly Id[]; properties: readonly Exclude<Property, 'event'>[] } = $props()
  const { animation, time } = $derived(editor.playback)
  const tracksOf = (target: Id): Track[] =>
    properties.flatMap((property) => (animation && findTrack(animation, target, property)) ?? [])
  const timeOn = (track: Track): number => (animation ? keyTimeAt(animation, ownerOf(track), time) : time)
  const changed = $derived(
    unkeyedAt(editor.project, editor.moment).some(
      ({ target, property }) => targets.includes(target) && properties.includes(property),
    ),
  )
  const isKeyed = (track: Track): boolean => keyAt(track, timeOn(track)) !== undefined
  const keyed = $derived(!changed && targets.map(tracksOf).every((own) => own.length > 0 && own.every(isKeyed)))
  const partly = $derived(!keyed && targets.flatMap(tracksOf).some(isKeyed))
  const animated = $derived(targets.some((target) => tracksOf(target).length > 0))
  const look = $derived(changed ? 'changed' : keyed ? 'keyed' : partly ? 'partly' : animated ? 'animated' : 'still')
  const label = $derived(`Key ${groupOf({ target: '', property: properties[0] }).toLowerCase()}`)
  const tip = $derived(
    {
      changed: `Changed, not keyed. ${label}`,
      keyed: 'Keyed. Remove this key',
      partly: `Partly keyed. ${label}`,
      animated: `Animated. ${label}`,
      still: label,
    }[look],
  )

  function toggle(): void {
    const moment = editor.playback.holdStill()
    const refs = targets.flatMap((target) => properties.map((property) => ({ target, property })))
    if (moment && keyed)
      editor.edits.apply('Delete key', (project) =>
        deleteKeys(project, moment.animation, keysAt(targets.flatMap(tracksOf), timeOn)),
      )
    else editor.edits.apply('Key', () => keyAsShown(editor.posed, refs))
  }
</script>

{#if editor.mode === 'animate'}
  <Tip text={tip} onclick={toggle}>
    {#snippet children(props)}
      <button {...props} class={look} aria-label={label} aria-pressed={changed || partly ? 'mixed' : keyed}>
        <span></span>
      </button>
    {/snippet}
  </Tip>
{/if}

<style>
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 20px;
    height: var(--row);
    margin-right: -4px;
    border-radius: var(--radius);
    color: var(--faint);
  }

  button:hover {
    background: var(--hover);
  }

  span {
    width: 8px;
    height: 8px;
    border: 1.5px solid;
    border-radius: 1.5px;
    rotate: 45deg;
  }

  .animated,
  .partly,
  .keyed {
    color: var(--key);
  }

  .changed {
    color: var(--warning);
  }

  [aria-pressed='mixed'] span {
    background: linear-gradient(135deg, currentColor 50%, transparent 0);
  }

  [aria-pressed='true'] span {
    background: currentColor;
  }
</style>
