<script lang="ts">
  import { Dialog } from 'bits-ui'
  import { findEntries, type Entry } from '../../commands/palette'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import { useStudio } from '../common/studio-context'

  const studio = useStudio()
  const uid = $props.id()
  let text = $state('')
  const entries = $derived(findEntries(studio, text))
  let current = $derived(entries.length > 0 ? 0 : -1)

  function choose(entry?: Entry): void {
    if (!entry?.enabled) return
    studio.dialogs.current = null
    // Once the palette has let go of the focus, since some commands take it.
    requestAnimationFrame(entry.run)
  }

  function keydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (event.isComposing || (!step && event.key !== 'Enter')) return
    event.preventDefault()
    if (!step) return choose(entries[current])
    current = (current + step + entries.length) % entries.length
    document.getElementById(`${uid}-${current}`)?.scrollIntoView({ block: 'nearest' })
  }
</script>

<Dialog.Root bind:open={() => true, () => (studio.dialogs.current = null)}>
  <Dialog.Portal>
    <Dialog.Overlay class="dialog-shade" />
    <Dialog.Content preventScroll={false}>
      {#snippet child({ props })}
        <div {...props} class="palette" aria-label="Commands">
          <label>
            <Glyph icon={icons.search} />
            <input
              bind:value={text}
              role="combobox"
              aria-label="Find a command"
              aria-expanded="true"
              aria-controls={uid}
              aria-activedescendant="{uid}-{current}"
              placeholder="Find a command, a bone, a slot or an animation"
              onkeydown={keydown}
              oninput={() => document.getElementById(uid)?.scrollTo(0, 0)}
            />
          </label>
          <div id={uid} class="entries" role="listbox" aria-label="Results">
            {#each entries as entry, i (entry.id)}
              {@const icon = entry.checked ? icons.check : entry.icon}
              <button
                id="{uid}-{i}"
                class="popup-item"
                role="option"
                tabindex="-1"
                aria-selected={i === current}
                aria-disabled={!entry.enabled}
                data-highlighted={i === current ? '' : undefined}
                data-disabled={entry.enabled ? undefined : ''}
                onpointermove={() => (current = i)}
                onclick={() => choose(entry)}
              >
                <span class="tick">
                  {#if icon}<Glyph {icon} size={14} />{/if}
                </span>
                <span class="ellipsis">{entry.label}</span>
                <span class="place">{entry.place}</span>
                <kbd>{entry.shortcut}</kbd>
              </button>
            {:else}
              <p class="empty">Nothing has that name.</p>
            {/each}
          </div>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .palette {
    position: fixed;
    z-index: 20;
    top: 12%;
    left: 50%;
    width: 520px;
    border-radius: 10px;
    background: var(--panel);
    box-shadow: var(--shadow);
    translate: -50%;
  }

  label {
    display: flex;
    align-items: center;
    gap: 8px;
    height: 44px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    color: var(--muted);
  }

  input {
    flex: 1;
    color: var(--text);
    font-size: 13px;
  }

  .entries {
    max-height: min(376px, 60vh);
    padding: 6px;
    overflow-y: auto;
  }

  button {
    gap: 8px;
    width: 100%;
    height: 28px;
    padding-left: 9px;
  }

  .place:not([data-highlighted] > *) {
    color: var(--muted);
  }
</style>
