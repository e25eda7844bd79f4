<script lang="ts">
  import type { Binding } from '../editor/editor.svelte'
  import { readHex } from './colour'
  import ColourPicker from './ColourPicker.svelte'
  import Flyout from './Flyout.svelte'
  import TextField from './TextField.svelte'

  interface Props {
    label: string
    /** As `#rrggbb`. */
    value: string
    mixed?: boolean
    binding: Binding<string>
  }

  let { label, value, mixed = false, binding }: Props = $props()

  function type(text: string): void {
    const colour = readHex(text)
    if (colour !== null) binding.commit(colour)
  }
</script>

<Flyout label="{label} colour" class="icon-button small" align="start">
  {#snippet face()}<span style:background={value}></span>{/snippet}
  <ColourPicker {value} {binding} />
</Flyout>
<TextField {label} value={mixed ? '' : value.slice(1).toUpperCase()} placeholder="Mixed" oncommit={type} />

<style>
  span {
    width: 20px;
    height: 20px;
    border-radius: 4px;
    box-shadow: inset 0 0 0 1px #ffffff30;
  }
</style>
