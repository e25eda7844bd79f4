<!-- Shows whether properties are keyed at this frame or elsewhere, and sets or removes the key. -->
<script lang="ts">
  import { deleteKeys, findKey, findTrack, type KeyRef } from '../../../shared/edit/keys'
  import { keyValues, showPart, withoutConstraints } from '../../../shared/edit/pose'
  import { PROPERTIES } from '../../../shared/model/properties'
  import type { Id, Project, Property } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import Tip from '../../ui/Tip.svelte'

  let { editor, targets, properties }: { editor: Editor; targets: readonly Id[]; properties: readonly Property[] } =
    $props()
  const { animation, time } = $derived(editor.playback)
  const refsOf = (target: Id): KeyRef[] => properties.map((property) => ({ target, property, time }))
  const refs = $derived(targets.flatMap(refsOf))
  const keyed = $derived(targets.every((target) => refsOf(target).some((ref) => animation && findKey(animation, ref))))
  const animated = $derived(refs.some(({ target, property }) => animation && findTrack(animation, target, property)))
  const label = $derived(`Key ${PROPERTIES[properties[0]].group.toLowerCase()}`)

  function toggle(): void {
    const moment = editor.holdStill()
    const { posed } = editor
    if (!moment) return
    const numbers = properties.filter((property) => property !== 'part')
    const source = properties.includes('rotation') ? withoutConstraints(posed) : posed
    const key = (project: Project, target: Id): Project =>
      numbers.length > 0
        ? keyValues(project, source, target, numbers)
        : showPart(project, moment, target, posed.partIn(target))
    if (keyed) editor.edit('Delete key', (project) => deleteKeys(project, moment.animation, refs))
    else editor.edit('Key', (project) => targets.reduce(key, project))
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
