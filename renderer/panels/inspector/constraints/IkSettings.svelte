<script lang="ts">
  import { setChainLength, setTip } from '../../../../shared/edit/constraints/ik'
  import { setValues } from '../../../../shared/edit/pose'
  import { patch, patchAll } from '../../../../shared/edit/records'
  import { get, subtreesOf } from '../../../../shared/model/query'
  import type { Id, IkConstraint } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import { propertyGroupsOf } from '../../../kinds/properties'
  import Dropdown from '../../../ui/fields/Dropdown.svelte'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Segments from '../../../ui/fields/Segments.svelte'
  import IconButton from '../../../ui/IconButton.svelte'
  import { icons } from '../../../ui/icons'
  import Row from '../../../ui/layout/Row.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import BonePicker from '../fields/BonePicker.svelte'
  import { common, idsOf, numberProps } from '../fields/fields'
  import KeyButton from '../fields/KeyButton.svelte'
  import LimitCheckbox from '../fields/LimitCheckbox.svelte'
  import LimitFields from '../fields/LimitFields.svelte'
  import PoseRow from '../fields/PoseRow.svelte'
  import ThingLink from '../fields/ThingLink.svelte'
  import OrderRow from './OrderRow.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'selection' | 'playback' | 'tools'
  >

  let { editor, constraints: chains }: { editor: Context; constraints: readonly IkConstraint[] } = $props()
  const targets = $derived(idsOf(chains))
  const only = $derived(chains.length === 1 ? chains[0] : undefined)
  const rigging = $derived(editor.mode === 'rig')
  const { bones } = $derived(editor.document.committed)

  const NONE = ' '
  const BENDS = [
    { value: 1, label: 'Left' },
    { value: -1, label: 'Right' },
    { value: 0, label: 'Posed' },
  ]
  const SOLVERS = [
    { value: 'fabrik', label: 'FABRIK' },
    { value: 'arc', label: 'Even arc' },
  ] as const

  const setBend = (bend: number): unknown =>
    editor.edits.apply('Change bend', (project) =>
      targets.reduce((changed, id) => setValues(changed, editor.playback.holdStill(), id, { bend }), project),
    )
  const setSolver = (solver: IkConstraint['solver']): unknown =>
    editor.edits.apply('Change IK shape', (project) => patchAll(project, 'constraints', targets, { solver }))

  const length = $derived(
    numberProps(editor, chains, {
      label: 'Change IK chain',
      read: (ik) => ik.bones.length,
      write: (project, { id }, count) => setChainLength(project, id, count),
    }),
  )

  type Options = { value: Id; label: string }[]

  function tipsOf(ik: IkConstraint): Options {
    return bones.filter(({ parent }) => parent === ik.bones.at(-1)).map(({ id, name }) => ({ value: id, label: name }))
  }
</script>

{#each propertyGroupsOf('ik', ['softness', 'bend']) as properties (properties[0])}<PoseRow
    {editor}
    {targets}
    {properties}
  />{/each}
{#if chains.some((ik) => ik.bones.length > 1)}
  <PoseRow {editor} {targets} properties={['softness']} />
  <Row label="Bend">
    <Segments
      label="Bend"
      value={common(targets.map((id) => editor.posed.value(id, 'bend')))}
      options={BENDS}
      onchange={setBend}
    />
    <KeyButton {editor} {targets} properties={['bend']} />
  </Row>
{/if}
{#if !rigging}
  <CommandButton id="switchIk" class="button small">
    Switch to {editor.posed.value(targets[0], 'mix') > 0 ? 'FK' : 'IK'} here
  </CommandButton>
{:else}
  {#if chains.some((ik) => ik.bones.length > 2)}
    <Row label="Shape">
      <Segments label="Shape" value={common(chains.map((ik) => ik.solver))} options={SOLVERS} onchange={setSolver} />
    </Row>
  {/if}
  <Row label="Bones"><NumberField label="Bones in the chain" min={1} {...length} /></Row>
{/if}
{#if only}
  {@const { id, target, tip } = only}
  {#each only.bones as link, i (link)}
    {@const bone = get(editor.project.bones, link)}
    <Row label={i === 0 ? 'Chain' : ''}>
      <ThingLink selection={editor.selection} thing={bone} />
      <span class="spacer"></span>
      {#if rigging}<span class="muted">Limit</span><LimitCheckbox
          {editor}
          bones={[bone]}
          label="Limit {bone.name}"
          bare
        />{/if}
    </Row>
    {#if rigging}<LimitFields {editor} bones={[bone]} />{/if}
  {/each}
  <Row label="Target">
    {#if rigging}
      <BonePicker
        label="Target"
        project={editor.document.committed}
        value={target}
        barred={() => subtreesOf(bones, only.bones)}
        onchange={(bone) =>
          bone &&
          editor.edits.apply('Change IK target', (project) => patch(project, 'constraints', id, { target: bone }))}
      />
      <IconButton icon={icons.target} label="Select the target" onclick={() => editor.selection.set([target])} />
    {:else}
      <ThingLink selection={editor.selection} thing={get(editor.project.bones, target)} />
    {/if}
  </Row>
  {#if rigging && tipsOf(only).length > 0}
    <Row label="Tip">
      <Dropdown
        label="Bone that copies the target’s rotation"
        value={tip ?? NONE}
        options={[{ value: NONE, label: 'None' }, ...tipsOf(only)]}
        onchange={(bone) =>
          editor.edits.apply('Change IK tip', (project) => setTip(project, id, bone === NONE ? null : bone))}
      />
    </Row>
    <Row label=""><span class="muted">copies the target’s rotation</span></Row>
  {/if}
  <OrderRow {editor} {id} />
{/if}
