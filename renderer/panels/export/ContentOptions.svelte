<!-- The animations and the skins that an export takes. -->
<script lang="ts">
  import { formatById } from '../../../shared/formats/registry'
  import { startSkinsOf } from '../../../shared/formats/setups'
  import { find, startingSkin } from '../../../shared/model/query'
  import type { ExportSetup, Id, Named, Project } from '../../../shared/model/types'
  import Checkbox from '../../ui/fields/Checkbox.svelte'
  import Dropdown from '../../ui/fields/Dropdown.svelte'

  let { project, setup, set }: { project: Project; setup: ExportSetup; set: (changes: Partial<ExportSetup>) => void } =
    $props()
  const { animations, skins } = $derived(project)
  const { hasSkins } = $derived(formatById(setup.format))
  const worn = $derived(startSkinsOf(project, setup))
  const needed = $derived(startingSkin(project))
  const taken = $derived(setup.animations === null ? 'all' : setup.animations.length > 0 ? 'chosen' : 'rest')

  const has = (list: readonly Id[] | null, id: Id): boolean => list?.includes(id) ?? true
  /** In the project's order, and without what is gone. */
  const toggled = (things: readonly Named[], list: readonly Id[] | null, id: Id, on: boolean): Id[] =>
    things.map((thing) => thing.id).filter((other) => (other === id ? on : has(list, other)))

  let wasLast = $state(false)

  /** An empty list would be the rest pose, which is too different a thing to come of one tick. */
  function take(id: Id, on: boolean): void {
    const chosen = toggled(animations, setup.animations, id, on)
    wasLast = chosen.length === 0
    if (!wasLast) set({ animations: chosen })
  }

  function keep(id: Id, on: boolean): void {
    const kept = toggled(skins, setup.skins, id, on)
    set({ skins: skins.every((skin) => kept.includes(skin.id) || worn.includes(skin.id)) ? null : kept })
  }
</script>

<h3>Animations</h3>
<Dropdown
  label="Animations to export"
  value={taken}
  options={[
    { value: 'all', label: 'All, also new ones' },
    ...(animations.length > 0 || taken === 'chosen' ? [{ value: 'chosen', label: 'Only those ticked' }] : []),
    { value: 'rest', label: 'The rest pose alone' },
  ]}
  onchange={(value) =>
    set({ animations: value === 'all' ? null : value === 'rest' ? [] : animations.map(({ id }) => id) })}
/>
{#if animations.length > 0}
  <div class="animations" role="group" aria-label="Animations">
    {#each animations as { id, name } (id)}
      <Checkbox label={name} checked={has(setup.animations, id)} onchange={(on) => take(id, on)} />
    {/each}
  </div>
{/if}
{#if wasLast}<p class="muted" role="status">Tick another first, or choose the rest pose above.</p>{/if}
{#if skins.length > 0}
  <div class="skins heading" class:switchable={hasSkins}>
    <h3>Skins</h3>
    <span class="muted">{hasSkins ? 'Starts in' : 'Worn'}</span>
    {#if hasSkins}<span class="muted">Included</span>{/if}
  </div>
  <div class="skins list" class:switchable={hasSkins} role="group" aria-label="Skins">
    {#each skins as { id, name } (id)}
      <span class="ellipsis">{name}</span>
      <Checkbox
        bare
        label="Wear {name}"
        checked={worn.includes(id)}
        onchange={(on) => set({ startSkins: toggled(skins, worn, id, on) })}
      />
      {#if hasSkins}
        <span class:fixed={worn.includes(id)} inert={worn.includes(id)}>
          <Checkbox
            bare
            label="Include {name}"
            checked={worn.includes(id) || has(setup.skins, id)}
            onchange={(on) => keep(id, on)}
          />
        </span>
      {/if}
    {/each}
  </div>
  {#if needed && worn.length === 0}
    <p class="muted">
      {hasSkins && setup.format === 'godot'
        ? `It starts in “${needed.name}”, since some art shows only in a skin.`
        : `Some art shows only in a skin${hasSkins ? ', so your game must choose one' : ''}.`}
    </p>
  {/if}
{/if}
{#if worn.some((id) => !find(skins, id))}
  <button class="button small" onclick={() => set({ startSkins: worn.filter((id) => find(skins, id)) })}>
    Go on without the deleted skin
  </button>
{/if}

<style>
  .animations,
  .skins {
    display: grid;
    flex: none;
    align-items: center;
    column-gap: 8px;
  }

  .animations {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }

  .skins {
    grid-template-columns: minmax(0, 1fr) 52px;
    justify-items: center;
  }

  .switchable {
    grid-template-columns: minmax(0, 1fr) 52px 52px;
  }

  .skins > h3,
  .skins > .ellipsis {
    justify-self: stretch;
  }

  .heading {
    align-items: end;
    margin-top: 8px;
    white-space: nowrap;
  }

  .list > span:not(.ellipsis) {
    display: flex;
  }

  .fixed {
    opacity: 0.45;
  }
</style>
