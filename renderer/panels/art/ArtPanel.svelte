<script lang="ts">
  import { runCommand } from '../../commands'
  import { ART_MENU } from '../../commands/menus'
  import { offerToRemoveArt } from '../../editor/art/remove-art'
  import type { Needs } from '../../editor/context'
  import { picturesOfRows } from '../../editor/state/panels.svelte'
  import type { DragHandlers } from '../../ui/drag'
  import Dropdown from '../../ui/fields/Dropdown.svelte'
  import SearchField from '../../ui/fields/SearchField.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import { toggled, type ListRow } from '../../ui/list/list'
  import List from '../../ui/list/List.svelte'
  import CommandButton from '../common/CommandButton.svelte'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { useStudio } from '../common/studio-context'
  import type { ArtDrag } from './art-drag.svelte'
  import { artRows, type ArtRow, type Usage } from './art-rows'

  type Context = Needs<
    | 'project'
    | 'posed'
    | 'mode'
    | 'document'
    | 'edits'
    | 'selection'
    | 'playback'
    | 'view'
    | 'art'
    | 'camera'
    | 'stage'
    | 'panels'
    | 'bridge'
    | 'toasts'
    | 'preferences'
  >

  let { editor, artDrag }: { editor: Context; artDrag: ArtDrag } = $props()
  const studio = useStudio()
  const { art } = $derived(editor)
  let list: { enter(): void }
  let search = $state('')
  let usage = $state<Usage>('all')
  let collapsed = $state.raw<ReadonlySet<string>>(new Set())

  const USAGES = [
    { value: 'all', label: 'All' },
    { value: 'used', label: 'Used' },
    { value: 'unused', label: 'Unused' },
  ] as const
  const ICONS = {
    folder: icons.folder,
    layered: icons.layers,
    picture: icons.image,
    missing: icons.missing,
    broken: icons.warning,
  }

  function look(row: ArtRow): ArtRow & ListRow {
    const fresh =
      row.kind === 'picture' || row.expanded === false ? row.pictures.filter((picture) => art.isFresh(picture)) : []
    return {
      ...row,
      icon: ICONS[row.kind],
      thumbnail: row.kind === 'picture' ? row.pictures[0].hash : undefined,
      tone: row.kind === 'missing' ? 'danger' : row.kind === 'broken' ? 'dim' : undefined,
      flash: fresh.map(({ hash }) => hash).join(),
    }
  }

  const { images } = $derived(editor.document.committed)
  const rows = $derived(artRows({ images }, art.catalog, { search, usage, collapsed }).map(look))

  function pickUp(ids: readonly string[]): DragHandlers | undefined {
    const pictures = picturesOfRows(art.catalog, ids)
    return pictures.length > 0 ? artDrag.start(pictures) : undefined
  }

  function activate({ id, kind, missing }: ArtRow): void {
    if (missing) studio.dialogs.current = { kind: 'relink', image: missing.id }
    else if (kind === 'folder') collapsed = toggled(collapsed, id)
    else runCommand(studio, 'placeArt')
  }

  function noteOf({ missing, kind, file, depth, pictures }: ArtRow): string | undefined {
    if (missing) return undefined
    if (kind === 'broken') return file?.error ? 'unreadable' : 'empty'
    return kind === 'picture' && depth < 2 ? `${pictures[0].width}×${pictures[0].height}` : undefined
  }
</script>

<div class="panel-search">
  <SearchField label="Search art" bind:text={search} onleave={() => list.enter()} />
  <div class="usage">
    <Dropdown label="Show" value={usage} options={USAGES} onchange={(value) => (usage = value)} />
  </div>
</div>
<CommandMenu items={ART_MENU}>
  <List
    {noteOf}
    bind:this={list}
    label="Art"
    {rows}
    thumbnailSize={28}
    selected={editor.panels.artSelection}
    onselect={(ids) => (editor.panels.artSelection = ids)}
    ontoggle={(id) => (collapsed = toggled(collapsed, id))}
    onactivate={activate}
    ondelete={() => offerToRemoveArt(editor)}
    dragOut={pickUp}
  >
    {#snippet trailing(row)}
      {#if row.missing}
        <button class="button small" onclick={() => activate(row)}>Relink…</button>
      {:else if row.kind === 'picture'}
        <span class="used" role="img" aria-label={row.used ? 'used' : 'unused'}>
          {#if row.used}<Glyph icon={icons.check} size={12} />{/if}
        </span>
      {/if}
    {/snippet}
    {#snippet after()}
      {#if !art.catalog.complete}
        <p class="empty">Reading the folder…</p>
      {:else if art.catalog.files.length === 0}
        <div class="empty">
          Save PNG, JPEG, WebP, Photoshop or OpenRaster files into the project’s folder, or drop them here.
          <CommandButton id="addArt" class="button">Add art…</CommandButton>
        </div>
      {:else if rows.length === 0}
        <p class="empty">No art matches.</p>
      {/if}
    {/snippet}
  </List>
</CommandMenu>

<style>
  .usage {
    display: flex;
    width: 76px;
  }

  .used {
    display: flex;
    flex: none;
    width: 12px;
    color: var(--muted);
  }
</style>
