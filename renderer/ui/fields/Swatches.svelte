<script lang="ts">
  import Tip from '../Tip.svelte'

  interface Props {
    label: string
    /** Undefined for a mix of values. */
    value: string | null | undefined
    /** By name. Null stands for no colour. */
    colours: Readonly<Record<string, string | null>>
    onchange: (colour: string | null) => void
  }

  let { label, value, colours, onchange }: Props = $props()
</script>

<div role="radiogroup" aria-label={label}>
  {#each Object.entries(colours) as [name, colour] (name)}
    <Tip text={name} onclick={() => onchange(colour)}>
      {#snippet children(props)}
        <button {...props} role="radio" aria-label={name} aria-checked={colour === value} style:--colour={colour}
        ></button>
      {/snippet}
    </Tip>
  {/each}
</div>

<style>
  div {
    display: flex;
  }

  button {
    width: 20px;
    height: 20px;
    padding: 3px;
    border-radius: 50%;
  }

  button::before {
    content: '';
    display: block;
    height: 100%;
    border-radius: 50%;
    background: var(--colour, linear-gradient(135deg, transparent 45%, var(--muted) 0 55%, transparent 0));
    box-shadow: inset 0 0 0 1px #ffffff40;
  }

  button:hover {
    background: var(--hover);
  }

  [aria-checked='true'] {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
</style>
