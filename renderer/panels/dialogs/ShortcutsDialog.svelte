<script lang="ts">
  import { groupBy } from '../../../shared/model/query'
  import { commandById } from '../../commands'
  import type { Command } from '../../commands/definitions/command'
  import { keysOf, rebind } from '../../commands/keymap'
  import { menuPaths } from '../../commands/menu-bar'
  import { describeKeys, describeShortcut, shortcutOf } from '../../commands/shortcuts'
  import SearchField from '../../ui/fields/SearchField.svelte'
  import IconButton from '../../ui/IconButton.svelte'
  import { icons } from '../../ui/icons'
  import Modal from '../../ui/layout/Modal.svelte'
  import { searchFor } from '../common/rows'
  import { useStudio } from '../common/studio-context'
  import { GESTURES } from './gestures'

  const studio = useStudio()
  const { preferences, bridge } = studio
  let search = $state('')
  /** The command that the next keys are for. */
  let recording = $state.raw<Command | null>(null)
  let notice = $state<string | null>(null)

  const capsOf = (command: Command): string[] =>
    keysOf(studio, command).map((key) => describeShortcut(key, bridge.platform))
  const matches = $derived(searchFor(search))
  const gestures = $derived(
    groupBy(
      GESTURES.filter(({ what, how }) => matches(`${what} ${how}`)),
      ({ place }) => place,
    ),
  )
  const groups = $derived(
    groupBy(
      menuPaths()
        .map(({ id, path }) => ({ command: commandById(id), menu: path[path.length - 1] }))
        .filter(({ command, menu }) => matches(`${menu} ${command.label} ${capsOf(command).join(' ')}`)),
      ({ menu }) => menu,
    ),
  )

  function give(command: Command, keys: readonly string[]): void {
    const losers = rebind(studio, command, keys).map(({ label }) => `“${label}”`)
    notice = losers.length > 0 ? `${capsOf(command).join(', ')} was taken from ${losers.join(' and ')}.` : null
  }

  function record(event: KeyboardEvent): void {
    if (!recording || ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'Dead', 'Tab'].includes(event.key)) return
    event.preventDefault()
    event.stopPropagation()
    const shortcut = shortcutOf(event, bridge.platform)
    if (shortcut !== 'Escape') give(recording, shortcut === 'Backspace' ? [] : [shortcut])
    recording = null
  }
</script>

<svelte:window onkeydowncapture={record} />

<Modal title="Keyboard shortcuts" wide startsInField onclose={() => (studio.dialogs.current = null)}>
  <div class="search"><SearchField label="Search shortcuts" bind:text={search} /></div>
  <div class="sheet">
    <div class="columns">
      {#each gestures as [place, list] (place)}
        <section aria-label={place}>
          <h3>{place}</h3>
          {#each list as { what, how } (what)}<p>
              <span class="ellipsis">{what}</span><span class="muted how">{describeKeys(how, bridge.platform)}</span>
            </p>{/each}
        </section>
      {/each}
      {#each groups as [menu, entries] (menu)}
        <section aria-label={menu}>
          <h3>{menu}</h3>
          {#each entries as { command } (command.id)}
            <p>
              <span class="ellipsis">{command.label}</span>
              {#if command.id in preferences.values.keys}
                <IconButton
                  icon={icons.reset}
                  label="Reset {command.label}"
                  onclick={() => give(command, command.keys ?? [])}
                />
              {/if}
              <button
                class="keys"
                aria-pressed={recording === command}
                onclick={({ detail }) => (recording = recording === command && detail > 0 ? null : command)}
                onblur={() => (recording = null)}
              >
                <span class="unseen">Shortcut for {command.label}:</span>
                {#if recording === command}
                  Press keys…
                {:else}
                  {#each capsOf(command).slice(0, 2) as cap (cap)}<kbd>{cap}</kbd>{:else}<span class="none">
                      Add
                    </span>{/each}
                {/if}
              </button>
            </p>
          {/each}
        </section>
      {/each}
    </div>
    {#if groups.size + gestures.size === 0}<div class="empty">No command has that name or that shortcut.</div>{/if}
  </div>
  {#snippet buttons()}
    <span class="muted ellipsis" role="status">
      {recording
        ? 'Press the new shortcut. Backspace removes it; Escape cancels.'
        : (notice ?? 'Click a shortcut to change it.')}
    </span>
    <span class="spacer"></span>
    <button
      class="button"
      disabled={Object.keys(preferences.values.keys).length === 0}
      onclick={() => ((notice = null), preferences.set({ keys: {} }))}
    >
      Reset all
    </button>
    <button class="button primary" onclick={() => (studio.dialogs.current = null)}>Done</button>
  {/snippet}
</Modal>

<style>
  .search {
    position: absolute;
    top: 18px;
    right: 20px;
    display: flex;
    width: 240px;
  }

  .sheet {
    flex: 1;
    margin-right: -12px;
    padding-right: 12px;
    overflow-y: auto;
  }

  .columns {
    columns: 280px;
    column-gap: 32px;
  }

  section {
    padding-bottom: 16px;
    break-inside: avoid;
  }

  h3 {
    margin-bottom: 4px;
    padding-bottom: 6px;
    border-bottom: 1px solid var(--line);
    font-weight: 600;
  }

  p,
  .keys {
    display: flex;
    align-items: center;
    gap: 4px;
    height: var(--row);
  }

  p .ellipsis {
    flex: 1;
  }

  .keys,
  .how {
    flex: none;
    padding: 0 3px;
    border-radius: var(--radius);
  }

  .keys:hover {
    background: var(--hover);
  }

  .keys[aria-pressed='true'] {
    padding: 0 8px;
    background: var(--accent-solid);
  }

  kbd {
    min-width: 20px;
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--raised);
    color: var(--text);
    font-size: 11px;
  }

  .none {
    padding: 0 5px;
    color: var(--muted);
    opacity: 0;
  }

  p:hover .none,
  :focus-visible .none {
    opacity: 1;
  }

  .unseen {
    position: absolute;
    clip-path: inset(50%);
  }
</style>
