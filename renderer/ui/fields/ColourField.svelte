<script lang="ts">
  import { readHex } from '../colour'
  import Flyout from '../layout/Flyout.svelte'
  import ColourPicker from './ColourPicker.svelte'
  import type { FieldEdit } from './field-edit'
  import TextField from './TextField.svelte'

  interface Props {
    label: string
    /** As `#rrggbb`. */
    value: string
    mixed?: boolean
    edit: FieldEdit<string>
  }

  let { label, value, mixed = false, edit }: Props = $props()

  function type(text: string): void {
    const colour = readHex(text)
    if (colour !== null) edit.commit(colour)
  }
</script>

<Flyout label="{label} colour" class="icon-button small" align="start">
  {#snippet face()}<span style:background={value}></span>{/snippet}
  <ColourPicker {value} {edit} />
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
