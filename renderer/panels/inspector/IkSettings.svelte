<script lang="ts">
  import { setChainLength, setTip } from '../../../shared/edit/constraints/ik'
  import { setValues } from '../../../shared/edit/pose'
  import { patch, patchAll } from '../../../shared/edit/records'
  import { get, subtreesOf } from '../../../shared/model/query'
  import type { Id, IkConstraint } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import CommandButton from '../../ui/CommandButton.svelte'
  import Dropdown from '../../ui/Dropdown.svelte'
  import IconButton from '../../ui/IconButton.svelte'
  import { icons } from '../../ui/icons'
  import NumberField from '../../ui/NumberField.svelte'
  import Segments from '../../ui/Segments.svelte'
  import BonePicker from './BonePicker.svelte'
  import { common, idsOf, numberProps } from './fields'
  import KeyButton from './KeyButton.svelte'
  import LimitCheckbox from './LimitCheckbox.svelte'
  import LimitFields from './LimitFields.svelte'
  import OrderRow from './OrderRow.svelte'
  import PoseRow from './PoseRow.svelte'
  import Row from './Row.svelte'
  import ThingLink from './ThingLink.svelte'

  let { editor, constraints: chains }: { editor: Editor; constraints: readonly IkConstraint[] } = $props()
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
    editor.edit('Change bend', (project) =>
      targets.reduce((changed, id) => setValues(changed, editor.holdStill(), id, { bend }), project),
    )
  const setSolver = (solver: IkConstraint['solver']): unknown =>
    editor.edit('Change IK shape', (project) => patchAll(project, 'constraints', targets, { solver }))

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

<PoseRow {editor} {targets} properties={['mix']} />
<PoseRow {editor} {targets} properties={['stretch']} />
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
      <ThingLink {editor} thing={bone} />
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
          bone && editor.edit('Change IK target', (project) => patch(project, 'constraints', id, { target: bone }))}
      />
      <IconButton icon={icons.target} label="Select the target" onclick={() => editor.select([target])} />
    {:else}
      <ThingLink {editor} thing={get(editor.project.bones, target)} />
    {/if}
  </Row>
  {#if rigging && tipsOf(only).length > 0}
    <Row label="Tip">
      <Dropdown
        label="Bone that copies the target’s rotation"
        value={tip ?? NONE}
        options={[{ value: NONE, label: 'None' }, ...tipsOf(only)]}
        onchange={(bone) => editor.edit('Change IK tip', (project) => setTip(project, id, bone === NONE ? null : bone))}
      />
    </Row>
    <Row label=""><span class="muted">copies the target’s rotation</span></Row>
  {/if}
  <OrderRow {editor} {id} />
{/if}
