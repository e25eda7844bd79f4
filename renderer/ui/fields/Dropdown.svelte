<script lang="ts" generics="Value extends string">
  import { Select } from 'bits-ui'
  import Glyph from '../Glyph.svelte'
  import { icons } from '../icons'

  interface Props {
    label: string
    /** Undefined for a mix of values. */
    value: Value | undefined
    options: readonly { value: Value; label: string }[]
    onchange: (value: Value) => void
  }

  let { label, value, options, onchange }: Props = $props()
</script>

<Select.Root type="single" items={[...options]} bind:value={() => value ?? '', (chosen) => onchange(chosen as Value)}>
  <Select.Trigger>
    {#snippet child({ props })}
      <button {...props} class="field picker" aria-label={label}>
        <span class="ellipsis" class:muted={value === undefined}>
          {options.find((option) => option.value === value)?.label ?? 'Mixed'}
        </span>
        <Glyph icon={icons.expanded} size={12} />
      </button>
    {/snippet}
  </Select.Trigger>
  <Select.Portal>
    <Select.Content class="popup" sideOffset={4} collisionPadding={8}>
      {#each options as option (option.value)}
        <Select.Item class="popup-item" {...option}>
          <span class="tick">
            {#if option.value === value}<Glyph icon={icons.check} size={14} />{/if}
          </span>
          {option.label}
        </Select.Item>
      {/each}
    </Select.Content>
  </Select.Portal>
</Select.Root>
