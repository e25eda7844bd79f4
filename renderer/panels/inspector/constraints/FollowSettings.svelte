<script lang="ts">
  import { matchFollow } from '../../../../shared/edit/constraints/follow'
  import { patch, patchAll } from '../../../../shared/edit/records'
  import { FOLLOW_DEFAULTS } from '../../../../shared/model/constraints/follow'
  import { get, subtreesOf } from '../../../../shared/model/query'
  import type { FollowConstraint, Id, NumberProperty } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import { fieldLookOf, propertyGroupsOf } from '../../../kinds/properties'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import IconButton from '../../../ui/IconButton.svelte'
  import { icons } from '../../../ui/icons'
  import Actions from '../../../ui/layout/Actions.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import BonePicker from '../fields/BonePicker.svelte'
  import { common, idsOf, numberProps } from '../fields/fields'
  import PoseRow from '../fields/PoseRow.svelte'
  import ThingLink from '../fields/ThingLink.svelte'
  import OrderRow from './OrderRow.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'selection' | 'playback' | 'tools'
  >

  /** Each offset, and the bone's property that it is shown like. */
  const OFFSETS = {
    offsetX: 'x',
    offsetY: 'y',
    offsetRotation: 'rotation',
    offsetShear: 'shearX',
    offsetScaleX: 'scaleX',
    offsetScaleY: 'scaleY',
  } as const
  /** Shorter than their groups' names, as they are under the heading “Mix”. */
  const MIX_LABELS: Partial<Record<NumberProperty, string>> = {
    mixX: 'Position',
    mixRotation: 'Rotation',
    mixScaleX: 'Scale',
    mixShear: 'Shear',
  }

  type Offset = keyof typeof OFFSETS

  let { editor, constraints: follows }: { editor: Context; constraints: readonly FollowConstraint[] } = $props()
  const targets = $derived(idsOf(follows))
  const leader = $derived(common(follows.map(({ target }) => target)))
  const led = $derived(follows.flatMap(({ bones }) => bones))
  const NO_OFFSETS = Object.fromEntries(Object.entries(FOLLOW_DEFAULTS).filter(([name]) => name in OFFSETS))

  const match = (label: string, target?: Id): unknown =>
    editor.edits.apply(label, (project) => targets.reduce((changed, id) => matchFollow(changed, id, target), project))
  const clear = (): unknown =>
    editor.edits.apply('Clear offsets', (project) => patchAll(project, 'constraints', targets, NO_OFFSETS))
</script>

{#snippet offsets(label: string, properties: Offset[])}
  <Row {label}>
    {#each properties as property (property)}
      {@const { unit, prefix: axis } = fieldLookOf(OFFSETS[property])}
      {@const prefix = properties.length > 1 ? axis : undefined}
      {@const field = numberProps(editor, follows, {
        label: 'Set offset',
        read: (follow) => follow[property],
        write: (project, { id }, value) => patch(project, 'constraints', id, { [property]: value }),
      })}
      <NumberField label="{label} offset{prefix ? ` ${prefix}` : ''}" {prefix} {unit} {...field} />
    {/each}
  </Row>
{/snippet}

<Row label={led.length > 1 ? 'Bones' : 'Bone'}>
  <Actions>
    {#each new Set(led) as bone (bone)}<ThingLink
        selection={editor.selection}
        thing={get(editor.project.bones, bone)}
      />{/each}
  </Actions>
</Row>
<Row label="Follows">
  {#if editor.mode === 'rig'}
    <BonePicker
      label="Target"
      project={editor.document.committed}
      value={leader}
      barred={() => subtreesOf(editor.project.bones, led)}
      onchange={(bone) => bone && match('Change target', bone)}
    />
    {#if leader}<IconButton
        icon={icons.target}
        label="Select the target"
        onclick={() => editor.selection.set([leader])}
      />{/if}
  {:else if leader}
    <ThingLink selection={editor.selection} thing={get(editor.project.bones, leader)} />
  {/if}
</Row>
<h4>Mix <span class="muted">· below 0 goes the other way</span></h4>
{#each propertyGroupsOf('follow') as properties (properties[0])}<PoseRow
    {editor}
    {targets}
    {properties}
    label={MIX_LABELS[properties[0]]}
  />{/each}
{#if editor.mode === 'rig'}
  <h4>Offsets from the target</h4>
  {@render offsets('Position', ['offsetX', 'offsetY'])}
  {@render offsets('Rotation', ['offsetRotation'])}
  {@render offsets('Scale', ['offsetScaleX', 'offsetScaleY'])}
  {@render offsets('Shear', ['offsetShear'])}
  <Actions>
    <button class="button small" onclick={() => match('Match offsets')}>Match rest pose</button>
    <button class="button small" onclick={clear}>Clear</button>
  </Actions>
  {#if follows.length === 1}<OrderRow {editor} id={targets[0]} />{/if}
{/if}

<style>
  h4 {
    margin: 4px 0 0;
    font: inherit;
  }
</style>
