<script lang="ts">
  import { reorder } from '../../../shared/edit/records'
  import { imageIdOf } from '../../../shared/model/parts'
  import { find, groupBy } from '../../../shared/model/query'
  import type { Id, Part } from '../../../shared/model/types'
  import { counted } from '../../../shared/text'
  import { runCommand } from '../../commands'
  import { SKIN_MENU } from '../../commands/menus'
  import { fillSkin, outfitsOf } from '../../editor/art/skin-from-art'
  import type { Needs } from '../../editor/context'
  import Checkbox from '../../ui/fields/Checkbox.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import { toggled, type ListDrop } from '../../ui/list/list'
  import List from '../../ui/list/List.svelte'
  import CommandButton from '../common/CommandButton.svelte'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { partPicture, renamingIn } from '../common/rows'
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
    | 'panels'
    | 'toasts'
  >

  let { editor }: { editor: Context } = $props()
  const studio = useStudio()
  const { skins, parts, images } = $derived(editor.document.committed)
  const partsOf = $derived(groupBy(parts, ({ skin }) => skin))
  const rows = $derived(
    skins.toReversed().map(({ id, name }) => ({ id, name, ...partPicture(editor, largestOf(id)), icon: icons.skin })),
  )
  const outfits = $derived(outfitsOf(editor))
  const toggle = (id: Id): void => editor.view.wear([...toggled(new Set(editor.view.skins), id)])

  function largestOf(skin: Id): Part | undefined {
    const areaOf = (part: Part): number => {
      const [, , width, height] = find(images, imageIdOf(part))?.opaque ?? [0, 0, 0, 0]
      return width * height
    }
    return partsOf.get(skin)?.reduce((most, part) => (areaOf(part) > areaOf(most) ? part : most))
  }

  function drop(ids: readonly Id[], { id, place }: ListDrop): void {
    const position = skins.findIndex((skin) => skin.id === id) + Number(place === 'before')
    editor.edits.apply('Change skin order', (project) => reorder(project, 'skins', ids, position))
  }
</script>

<CommandMenu items={SKIN_MENU}>
  <List
    noteOf={({ id }) => counted(partsOf.get(id)?.length ?? 0, 'part')}
    label="Skins"
    {rows}
    thumbnailSize={24}
    selected={editor.panels.skinSelection}
    onselect={(ids) => (editor.panels.skinSelection = ids)}
    onactivate={({ id }) => (editor.panels.renaming = id)}
    ondelete={() => runCommand(studio, 'deleteSkin')}
    renaming={renamingIn(editor)}
    dropping={{ between: () => true, drop }}
  >
    {#snippet trailing({ id, name })}
      <Checkbox bare label="Wear {name}" checked={editor.view.skins.includes(id)} onchange={() => toggle(id)} />
    {/snippet}
    {#snippet after()}
      <div class="empty">
        {rows.length > 0
          ? 'The stage and exports wear the ticked skins. The upper one wins.'
          : 'A skin swaps art for other art. Paint a folder of images with the same names as the rig’s.'}
        {#each outfits as { name, pictures, matches, skin }, i (i)}
          <button class="button" onclick={() => fillSkin(editor, pictures, { name, skin: skin?.id })}>
            <Glyph icon={icons.skin} size={14} /><span class="ellipsis">
              {skin ? `Add to “${skin.name}”` : `Skin from “${name}”`}
            </span>
            <span class="muted">{matches}</span>
          </button>
        {:else}
          {#if rows.length === 0}<CommandButton id="skinFromFolder" class="button">
              Choose the folder…
            </CommandButton>{/if}
        {/each}
      </div>
    {/snippet}
  </List>
</CommandMenu>

<style>
  .empty {
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding-block: 12px;
  }

  .button {
    max-width: 100%;
    color: var(--text);
  }
</style>
