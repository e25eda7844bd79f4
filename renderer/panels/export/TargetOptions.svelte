<script lang="ts">
  import { FORMATS } from '../../../shared/formats/registry'
  import type { ExportTarget } from '../../../shared/model/types'
  import Dropdown from '../../ui/fields/Dropdown.svelte'
  import TextField from '../../ui/fields/TextField.svelte'
  import Row from '../../ui/layout/Row.svelte'

  interface Props {
    target: ExportTarget
    /** What its files are called unless it says. */
    projectName: string
    set: (changes: Partial<ExportTarget>) => void
    ondelete: () => void
  }

  let { target, projectName, set, ondelete }: Props = $props()
  const format = $derived(FORMATS.find(({ id }) => id === target.format))
</script>

<div>
  <h3>Target</h3>
  <button class="button small" onclick={ondelete}>Delete Target</button>
</div>
<Row label="Name">
  <TextField label="Target name" value={target.name} oncommit={(name) => set({ name: name.trim() })} />
</Row>
<Row label="Format">
  <Dropdown
    label="Target format"
    value={target.format}
    options={[
      ...FORMATS.map(({ id, name }) => ({ value: id, label: name })),
      ...(format ? [] : [{ value: target.format, label: target.format }]),
    ]}
    onchange={(id) => set({ format: id })}
  />
</Row>
{#if format?.kind === 'rig' || format?.id === 'sheet'}
  <Row label="File name">
    <TextField
      label="File name"
      value={target.fileName ?? projectName}
      oncommit={(name) => set({ fileName: name.trim() || projectName })}
    />
  </Row>
{/if}

<style>
  div {
    display: flex;
    justify-content: space-between;
  }
</style>
