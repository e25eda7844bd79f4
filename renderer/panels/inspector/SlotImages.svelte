<!-- The images that a slot can show. Choosing one in Animate mode keys a swap. -->
<script lang="ts">
  import { pictureOf } from '../../../shared/art/catalog'
  import { keyFlipBook } from '../../../shared/edit/place-art'
  import { showPart } from '../../../shared/edit/pose'
  import { find, get, partsOf } from '../../../shared/model/query'
  import type { Id } from '../../../shared/model/types'
  import { deleteThings } from '../../editor/commands/edit'
  import type { Editor } from '../../editor/editor.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import IconButton from '../../ui/IconButton.svelte'
  import { icons } from '../../ui/icons'
  import Thumbnail from '../../ui/Thumbnail.svelte'
  import KeyButton from './KeyButton.svelte'

  let { editor, target }: { editor: Editor; target: Id } = $props()
  const { project, mode } = $derived(editor)
  const parts = $derived(partsOf(project, target))
  const shown = $derived(editor.posed.partIn(target))
  const show = (part: Id | null): unknown =>
    editor.edit('Swap image', (current) => showPart(current, editor.holdStill(), target, part))

  function flip(): void {
    const moment = editor.holdStill()
    if (moment) editor.edit('Key flip-book', (current) => keyFlipBook(current, moment, target))
  }
</script>

<div class="images" role="radiogroup" aria-label="Image shown" data-row={target}>
  {#each parts as { id, name, image, skin } (id)}
    {@const picture = pictureOf(editor.art.catalog, get(project.images, image))}
    <div class="line">
      <button role="radio" aria-checked={id === shown} onclick={() => show(id)}>
        {#if picture}<Thumbnail hash={picture.hash} size={22} />{:else}<span>
            <Glyph icon={icons.missing} size={14} />
          </span>{/if}
        <span class="ellipsis">{name}{skin === null ? '' : ` (${find(project.skins, skin)?.name})`}</span>
      </button>
      {#if id === shown}<KeyButton {editor} {target} properties={['part']} />{/if}
      {#if mode === 'rig' && parts.length > 1}<IconButton
          icon={icons.close}
          label="Remove {name}"
          onclick={() => deleteThings(editor, [id])}
        />{/if}
    </div>
  {/each}
  <div class="line">
    <button role="radio" aria-checked={shown === null} onclick={() => show(null)}>
      <span><Glyph icon={icons.hidden} size={14} /></span>Nothing
    </button>
    {#if shown === null}<KeyButton {editor} {target} properties={['part']} />{/if}
  </div>
  {#if mode === 'rig'}<p class="muted">Drag art here to add an image to swap to.</p>{/if}
</div>
{#if mode === 'animate' && parts.length > 1}
  <button class="button" onclick={flip}><Glyph icon={icons.film} size={14} />Key as a flip-book</button>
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
