<script lang="ts" generics="Value">
  interface Props {
    label: string
    /** Undefined for a mix of values. */
    value: Value | undefined
    options: readonly { value: Value; label: string }[]
    onchange: (value: Value) => void
  }

  let { label, value, options, onchange }: Props = $props()
</script>

<div class="segments" role="group" aria-label={label}>
  {#each options as option (option.label)}
    <button aria-pressed={option.value === value} onclick={() => onchange(option.value)}>{option.label}</button>
  {/each}
</div>

<style>
  .segments {
    flex: 1;
  }
</style>
