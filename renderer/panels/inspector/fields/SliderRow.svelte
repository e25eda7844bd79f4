<!-- An option of a tool, to slide or to type. -->
<script lang="ts">
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Slider from '../../../ui/fields/Slider.svelte'
  import Row from '../../../ui/layout/Row.svelte'

  interface Props {
    label: string
    value: number
    unit: string
    min?: number
    max?: number
  }

  let { label, value = $bindable(), unit, min = 0, max = 1 }: Props = $props()
  const edit = { commit: (amount: number) => (value = amount) }
</script>

<Row {label}>
  <Slider {label} {value} {edit} {min} {max} step={unit === '%' ? 0.01 : 1} />
  <span><NumberField {label} {value} {edit} {unit} {min} {max} /></span>
</Row>

<style>
  span {
    display: flex;
    width: 54px;
  }
</style>
