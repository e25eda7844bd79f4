<!-- Chooses a bone from a list that can be searched. -->
<script lang="ts">
  import { find, parentsFirst } from '../../../../shared/model/query'
  import type { Id, Project } from '../../../../shared/model/types'
  import SearchField from '../../../ui/fields/SearchField.svelte'
  import Glyph from '../../../ui/Glyph.svelte'
  import { icons } from '../../../ui/icons'
  import Flyout from '../../../ui/layout/Flyout.svelte'
  import List from '../../../ui/list/List.svelte'
  import { boneRow, searchFor } from '../../common/rows'

  interface Props {
    label: string
    project: Project
    /** Undefined for a mix of values. */
    value: Id | null | undefined
    /** The bones that cannot be chosen. */
    barred: () => ReadonlySet<Id>
    allowsNone?: boolean
    /** What it says while it has no value. */
    prompt?: string
    onchange: (bone: Id | null) => void
  }

  let { label, project, value, barred, allowsNone = false, prompt = 'Mixed', onchange }: Props = $props()
  const NONE = ' '
  let open = $state(false)
  let search = $state('')
  let current = $derived(value ?? NONE)
  let list = $state<{ enter(): void }>()
  const rows = $derived.by(() => {
    const [matches, left] = [searchFor(search), barred()]
    const bones = parentsFirst(project.bones)
      .filter(({ id }) => !left.has(id))
      .map((bone) => boneRow(project, bone))
    return [...(allowsNone ? [{ id: NONE, name: 'None' }] : []), ...bones].filter(({ name }) => matches(name))
  })
  const shown = $derived(value === undefined ? prompt : (find(project.bones, value)?.name ?? 'None'))

  function choose(id: Id): void {
    ;[open, search] = [false, '']
    onchange(id === NONE ? null : id)
  }

  function click({ target }: MouseEvent): void {
    const id = (target as Element).closest<HTMLElement>('[data-row]')?.dataset.row
    if (id !== undefined) choose(id)
  }
</script>

<Flyout {label} value={shown} class="field picker" bind:open>
  {#snippet face()}
    <span class="ellipsis" class:muted={value === undefined}>
      {shown}
    </span>
    <Glyph icon={icons.expanded} size={12} />
  {/snippet}
  <div class="search">
    <SearchField
      label="Search bones"
      bind:text={search}
      onleave={() => (rows.length === 1 ? choose(rows[0].id) : list?.enter())}
    />
  </div>
  <div class="bones" role="presentation" onclick={click}>
    <List
      bind:this={list}
      label="Bones"
      {rows}
      selected={[current]}
      onselect={(ids) => (current = ids[0])}
      onactivate={({ id }) => choose(id)}
    />
  </div>
</Flyout>

<style>
  .search,
  .bones {
    display: flex;
  }

  .bones {
    flex-direction: column;
    height: 248px;
    margin: 0 -8px -8px;
  }
</style>
