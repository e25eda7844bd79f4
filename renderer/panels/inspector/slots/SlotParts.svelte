<!-- The parts that a slot can show: for each name, the one that the skins put there. Choosing one in Animate mode keys a swap. -->
<script lang="ts">
  import { showPart } from '../../../../shared/edit/pose'
  import { find, groupBy, partsOf } from '../../../../shared/model/query'
  import type { Id, Part } from '../../../../shared/model/types'
  import { flipThrough } from '../../../editor/animation/timing'
  import type { Needs } from '../../../editor/context'
  import { deleteThings } from '../../../editor/rig/deleting'
  import Glyph from '../../../ui/Glyph.svelte'
  import IconButton from '../../../ui/IconButton.svelte'
  import { icons } from '../../../ui/icons'
  import Thumbnail from '../../../ui/list/Thumbnail.svelte'
  import { partPicture } from '../../common/rows'
  import KeyButton from '../fields/KeyButton.svelte'

  type Context = Needs<'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'playback' | 'view' | 'art'>

  let { editor, target }: { editor: Context; target: Id } = $props()
  const { project, mode, view } = $derived(editor)
  const families = $derived([...groupBy(partsOf(project, target), ({ name }) => name).values()])
  const shown = $derived(editor.posed.partIn(target))

  const wornOf = (family: readonly Part[]): Part | undefined =>
    [null, ...view.skins].flatMap((worn) => family.filter(({ skin }) => skin === worn)).at(-1)

  /** The plain part is what is stored, so that it outlasts any skin. One that only a skin has needs that skin worn. */
  function show(family: readonly Part[]): void {
    const part = family.find(({ skin }) => skin === null) ?? family.at(0)
    editor.edits.apply('Swap part', (current) =>
      showPart(current, editor.playback.holdStill(), target, part?.id ?? null),
    )
    if (part?.skin && !wornOf(family)) view.wear([...view.skins, part.skin])
  }
</script>

<div role="radiogroup" aria-label="Part shown" data-row={target}>
  {#each families as family (family[0].id)}
    {@const part = wornOf(family) ?? family[0]}
    {@const { icon = icons.image, thumbnail } = partPicture(editor, part)}
    <div class="line">
      <button role="radio" aria-checked={part.id === shown} onclick={() => show(family)}>
        {#if thumbnail}<Thumbnail hash={thumbnail} size={22} />{:else}<span><Glyph {icon} size={14} /></span>{/if}
        <span class="ellipsis">{part.name}</span>
        {#if part.skin !== null}<span class="muted ellipsis">{find(project.skins, part.skin)?.name}</span>{/if}
      </button>
      {#if part.id === shown}<KeyButton {editor} targets={[target]} properties={['part']} />{/if}
      {#if mode === 'rig' && families.flat().length > 1}
        <IconButton icon={icons.close} label="Remove {part.name}" onclick={() => deleteThings(editor, [part.id])} />
      {/if}
    </div>
  {/each}
  <div class="line">
    <button role="radio" aria-checked={shown === null} onclick={() => show([])}>
      <span><Glyph icon={icons.hidden} size={14} /></span>Nothing
    </button>
    {#if shown === null}<KeyButton {editor} targets={[target]} properties={['part']} />{/if}
  </div>
  {#if mode === 'rig'}<p class="muted">Drag art here to add an image to swap to.</p>{/if}
</div>
{#if mode === 'animate' && families.length > 1}
  <button class="button" onclick={() => flipThrough(editor, target)}>
    <Glyph icon={icons.film} size={14} />Key as a flip-book
  </button>
{/if}

<style>
  .line,
  [role='radio'] {
    display: flex;
    align-items: center;
    gap: 4px;
  }

  [role='radio'] {
    flex: 1;
    gap: 8px;
    min-width: 0;
    height: 28px;
    padding: 0 3px;
    border-radius: var(--radius);
  }

  [role='radio']:hover {
    background: var(--hover);
  }

  [role='radio'][aria-checked='true'] {
    background: var(--accent-wash);
  }

  span:first-child {
    display: grid;
    place-items: center;
    width: 22px;
    color: var(--muted);
  }

  p {
    margin-top: 6px;
  }
</style>
