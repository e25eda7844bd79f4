<script lang="ts">
  import { untrack } from 'svelte'
  import { keyOf, labelOf, type Picture } from '../../../shared/art/catalog'
  import { withoutLostMark } from '../../../shared/art/lost'
  import { fileNameOf, foldPath } from '../../../shared/model/paths'
  import { get } from '../../../shared/model/query'
  import type { Id } from '../../../shared/model/types'
  import { counted, listed } from '../../../shared/text'
  import { picturesAt } from '../../editor/art/placing'
  import { planRelink, runRelink, type RelinkScope } from '../../editor/art/relinking'
  import type { Needs } from '../../editor/context'
  import Checkbox from '../../ui/fields/Checkbox.svelte'
  import SearchField from '../../ui/fields/SearchField.svelte'
  import Modal from '../../ui/layout/Modal.svelte'
  import List from '../../ui/list/List.svelte'
  import { useStudio } from '../common/studio-context'

  type Context = Needs<
    | 'project'
    | 'posed'
    | 'document'
    | 'edits'
    | 'selection'
    | 'view'
    | 'art'
    | 'meshing'
    | 'tools'
    | 'bridge'
    | 'toasts'
  >

  let { editor, image: id }: { editor: Context; image: Id } = $props()
  const studio = useStudio()
  // Once, as a relink may take the image out of the project.
  const image = untrack(() => get(editor.project.images, id))
  let list: { enter(): void }
  let search = $state('')
  let selected = $state.raw<string[]>([])
  let scope = $state.raw<Partial<RelinkScope>>({})

  // The likeliest first: art that nothing uses, and of that, what has its name, and what is nearest in size.
  const rows = $derived.by(() => {
    const used = new Set(editor.project.images.map(keyOf))
    const gap = ({ width, height }: Picture): number => Math.abs(width - image.width) + Math.abs(height - image.height)
    const name = fileNameOf(withoutLostMark(image.layer?.path ?? image.path))
    const isNamesake = ({ path, layer }: Picture): number => Number(fileNameOf(layer?.path ?? path) === name)
    return editor.art.pictures
      .filter((picture) => foldPath(labelOf(picture)).includes(foldPath(search.trim())))
      .sort(
        (a, b) =>
          Number(used.has(keyOf(a))) - Number(used.has(keyOf(b))) || isNamesake(b) - isNamesake(a) || gap(a) - gap(b),
      )
      .map((picture) => ({ id: keyOf(picture), name: labelOf(picture), thumbnail: picture.hash, picture }))
  })
  const chosen = $derived(rows.find((row) => row.id === selected[0])?.picture)
  const plan = $derived(planRelink(editor, image, chosen))
  const { sharedParts, others } = $derived({ ...plan.usual, ...scope })
  const close = (): void => void (studio.dialogs.current = null)

  function apply(picture: Picture): void {
    close()
    runRelink(editor, image, picture, scope)
  }

  async function browse(): Promise<void> {
    const added = await editor.bridge.request('chooseArt')
    await editor.art.settled
    const pictures = picturesAt(editor, added?.paths ?? [])
    if (added?.errors.length) editor.toasts.fail(added.errors[0])
    if (pictures.length === 1) apply(pictures[0])
    else if (pictures.length > 1) search = pictures[0].path
  }
</script>

<Modal title="Relink {labelOf(image)}" onclose={close}>
  <p class="muted">
    Choose the art to show in its place. It was {image.width}×{image.height} px. Its bones and keys stay.
  </p>
  <div class="search"><SearchField label="Search art" bind:text={search} onleave={() => list.enter()} /></div>
  <div class="choices">
    <List
      noteOf={({ picture }) => `${picture.width}×${picture.height}`}
      bind:this={list}
      label="Art to link to"
      {rows}
      {selected}
      thumbnailSize={28}
      onselect={(ids) => (selected = ids.slice(-1))}
      onactivate={({ picture }) => apply(picture)}
    />
  </div>
  <div class="scope">
    {#if plan.sharers.length > 0}
      <Checkbox
        label="Also {counted(plan.sharers.length, 'other part')} with this art: {listed(plan.sharers)}"
        checked={sharedParts}
        onchange={(on) => (scope = { ...scope, sharedParts: on })}
      />
    {/if}
    {#if chosen && plan.others.length > 0}
      <Checkbox
        label={image.layer
          ? `Also ${counted(plan.others.length, 'other layer')}, to ${fileNameOf(chosen.path)}`
          : `Also ${counted(plan.others.length, 'other missing file')}, to the same folder`}
        checked={others}
        onchange={(on) => (scope = { ...scope, others: on })}
      />
    {/if}
  </div>
  {#snippet buttons()}
    <button class="button" onclick={() => studio.guard(browse)}>Browse…</button>
    <span class="spacer"></span>
    <button class="button" onclick={close}>Cancel</button>
    <button class="button primary" disabled={!chosen} onclick={() => chosen && apply(chosen)}>Relink</button>
  {/snippet}
</Modal>

<style>
  .search,
  .choices {
    display: flex;
  }

  /* It keeps its height, so that a row stays under a double click. */
  .scope {
    display: grid;
    align-content: start;
    height: calc(var(--row) * 2);
    margin-block: -4px -12px;
  }

  .choices {
    height: 264px;
    margin-top: -8px;
    border-radius: var(--radius);
    background: var(--field);
  }
</style>
