<!-- The project's targets, and the formats for an export that is made once. -->
<script lang="ts">
  import { RadioGroup } from 'bits-ui'
  import type { TargetStatus } from '../../../shared/bridge'
  import { FORMATS } from '../../../shared/formats/registry'
  import { find } from '../../../shared/model/query'
  import type { ExportChoice, Exporting } from '../../editor/state/exporting.svelte'
  import { stateText } from './target-text'
  import TargetState from './TargetState.svelte'

  interface Props {
    exporting: Exporting
    choice: ExportChoice
    onchange: (choice: ExportChoice) => void
  }

  let { exporting, choice, onchange }: Props = $props()
  const HEADINGS = { rig: 'A rig that an engine plays', pictures: 'Pictures' }
  const chosen = $derived(JSON.stringify(choice))
</script>

{#snippet row(own: ExportChoice, name: string, detail: string, state?: TargetStatus['state'])}
  {@const value = JSON.stringify(own)}
  <RadioGroup.Item {value} aria-label={state ? `Target ${name}` : name}>
    {#snippet child({ props })}
      <button {...props} {@attach (button) => void (value === chosen && button.scrollIntoView({ block: 'nearest' }))}>
        <strong class="ellipsis">{name}</strong>
        <span class="muted detail">
          {#if state}<TargetState {state} />{/if}<span class="ellipsis">{detail}</span>
        </span>
      </button>
    {/snippet}
  </RadioGroup.Item>
{/snippet}

<RadioGroup.Root aria-label="Export" bind:value={() => chosen, (value) => onchange(JSON.parse(value))}>
  {#snippet child({ props })}
    <div {...props} class="list">
      <p class="heading muted">Targets</p>
      {#each exporting.targets as { id, name } (id)}
        {@const status = find(exporting.statuses, id)}
        {@render row({ target: id }, name, stateText(status), status?.state ?? 'out of date')}
      {:else}
        <p class="muted none">A target keeps your game’s files up to date. Choose a format, then Make a Target.</p>
      {/each}
      {#each Object.entries(HEADINGS) as [kind, heading] (kind)}
        <p class="heading muted">{heading}</p>
        {#each FORMATS.filter((known) => known.kind === kind) as { id, name, engines } (id)}
          {@render row({ format: id }, name, engines)}
        {/each}
      {/each}
    </div>
  {/snippet}
</RadioGroup.Root>

<style>
  .list {
    margin-left: -8px;
    overflow-y: auto;
  }

  .heading {
    padding: 4px 8px;
    font-weight: 600;
  }

  .heading:not(:first-child) {
    margin-top: 12px;
  }

  button {
    display: grid;
    width: 100%;
    padding: 5px 8px;
    border-radius: var(--radius);
    text-align: left;
  }

  .none {
    padding: 0 8px;
  }

  .detail {
    display: flex;
    align-items: center;
    gap: 5px;
    min-width: 0;
  }

  .detail > span::first-letter {
    text-transform: uppercase;
  }

  strong {
    font-weight: 500;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-checked='true'] {
    background: var(--accent-wash);
  }

  button[aria-checked='true'] span {
    color: var(--text);
  }
</style>
