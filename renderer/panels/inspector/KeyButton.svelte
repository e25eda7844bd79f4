<!-- Shows whether properties are keyed at this frame or elsewhere, and sets or removes the key. -->
<script lang="ts">
  import { deleteKeys, findKey, findTrack } from '../../../shared/edit/keys'
  import { keyValues, showPart, withoutConstraints } from '../../../shared/edit/pose'
  import { PROPERTIES } from '../../../shared/model/properties'
  import type { Id, Property } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import Tip from '../../ui/Tip.svelte'

  let { editor, target, properties }: { editor: Editor; target: Id; properties: readonly Property[] } = $props()
  const { animation, time } = $derived(editor.playback)
  const refs = $derived(properties.map((property) => ({ target, property, time })))
  const keyed = $derived(refs.some((ref) => animation && findKey(animation, ref)))
  const animated = $derived(properties.some((property) => animation && findTrack(animation, target, property)))
  const label = $derived(`Key ${PROPERTIES[properties[0]].group.toLowerCase()}`)

  function toggle(): void {
    const moment = editor.holdStill()
    const { posed } = editor
    if (!moment) return
    const numbers = properties.filter((property) => property !== 'part')
    if (keyed) editor.edit('Delete key', (project) => deleteKeys(project, moment.animation, refs))
    else if (numbers.length > 0)
      editor.edit('Key', (project) =>
        keyValues(project, properties.includes('rotation') ? withoutConstraints(posed) : posed, target, numbers),
      )
    else editor.edit('Key', (project) => showPart(project, moment, target, posed.partIn(target)))
  }
</script>

{#if editor.mode === 'animate'}
  <Tip text={keyed ? 'Remove this key' : label} onclick={toggle}>
    {#snippet children(props)}
      <button {...props} class:animated aria-label={label} aria-pressed={keyed}><span></span></button>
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

  .animated {
    color: var(--key);
  }

  [aria-pressed='true'] span {
    background: currentColor;
  }
</style>
