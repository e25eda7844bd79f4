<!-- An option of a tool, to slide or to type. -->
<script lang="ts">
  import NumberField from '../../ui/NumberField.svelte'
  import Slider from '../../ui/Slider.svelte'
  import Row from './Row.svelte'

  interface Props {
    label: string
    value: number
    unit: string
    min?: number
    max?: number
  }

  let { label, value = $bindable(), unit, min = 0, max = 1 }: Props = $props()
  const binding = { commit: (amount: number) => (value = amount) }
</script>

<Row {label}>
  <Slider {label} {value} {binding} {min} {max} step={unit === '%' ? 0.01 : 1} />
  <span><NumberField {label} {value} {binding} {unit} {min} {max} /></span>
</Row>

<style>
  span {
    display: flex;
    width: 54px;
  }
</style>
