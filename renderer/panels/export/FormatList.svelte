<script lang="ts">
  import { RadioGroup } from 'bits-ui'
  import { FORMATS } from '../../../shared/formats/registry'

  let { format, onchange }: { format: string; onchange: (format: string) => void } = $props()
  const HEADINGS = { rig: 'A rig that an engine plays', pictures: 'Pictures' }
</script>

<RadioGroup.Root aria-label="Format" bind:value={() => format, onchange}>
  {#snippet child({ props })}
    <div {...props} class="list">
      {#each Object.entries(HEADINGS) as [kind, heading] (kind)}
        <p class="heading muted">{heading}</p>
        {#each FORMATS.filter((known) => known.kind === kind) as { id, name, engines } (id)}
          <RadioGroup.Item value={id} aria-label={name}>
            {#snippet child({ props: item })}
              <button
                {...item}
                {@attach (button) => void (id === format && button.scrollIntoView({ block: 'nearest' }))}
              >
                <strong>{name}</strong><span class="muted ellipsis">{engines}</span>
              </button>
            {/snippet}
          </RadioGroup.Item>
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
