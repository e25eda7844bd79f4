<script lang="ts">
  import { setChainLength } from '../../../shared/edit/ik'
  import { patch } from '../../../shared/edit/records'
  import { get } from '../../../shared/model/query'
  import type { Bend, IkConstraint } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import NumberField from '../../ui/NumberField.svelte'
  import Segments from '../../ui/Segments.svelte'
  import PoseRow from './PoseRow.svelte'
  import Row from './Row.svelte'
  import ThingLink from './ThingLink.svelte'

  let { editor, ik }: { editor: Editor; ik: IkConstraint } = $props()
  const BENDS = [
    { value: 1, label: 'Left' },
    { value: -1, label: 'Right' },
    { value: 0, label: 'As posed' },
  ] as const
  const setBend = (bend: Bend): unknown =>
    editor.edit('Change bend', (project) => patch(project, 'constraints', ik.id, { bend }))
  const length = $derived(
    editor.bind('Change IK chain', (project, count: number) => setChainLength(project, ik.id, count)),
  )
</script>

<PoseRow {editor} target={ik.id} properties={['mix']} unit="%" />
{#if ik.bones.length > 1 && editor.mode === 'rig'}
  <Row label="Bend"><Segments label="Bend" value={ik.bend} options={BENDS} onchange={setBend} /></Row>
{/if}
{#if editor.mode === 'rig'}
  <Row label="Bones"><NumberField label="Bones in the chain" value={ik.bones.length} min={1} binding={length} /></Row>
{/if}
<Row label="Target"><ThingLink {editor} thing={get(editor.project.bones, ik.target)} /></Row>
<Row label="Chain">
  <div>
    {#each ik.bones as id (id)}<ThingLink {editor} thing={get(editor.project.bones, id)} />{/each}
  </div>
</Row>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    min-width: 0;
  }
</style>
