<script lang="ts">
  import { matchFollow } from '../../../shared/edit/constraints/follow'
  import { patch, patchAll } from '../../../shared/edit/records'
  import { FOLLOW_DEFAULTS } from '../../../shared/model/constraints/follow'
  import { get, subtreesOf } from '../../../shared/model/query'
  import type { FollowConstraint, Id } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import { fieldLookOf } from '../../kinds/properties'
  import IconButton from '../../ui/IconButton.svelte'
  import { icons } from '../../ui/icons'
  import NumberField from '../../ui/NumberField.svelte'
  import Actions from './Actions.svelte'
  import BonePicker from './BonePicker.svelte'
  import { common, idsOf, numberProps } from './fields'
  import OrderRow from './OrderRow.svelte'
  import PoseRow from './PoseRow.svelte'
  import Row from './Row.svelte'
  import ThingLink from './ThingLink.svelte'

  /** Each offset, and the bone's property that it is shown like. */
  const OFFSETS = {
    offsetX: 'x',
    offsetY: 'y',
    offsetRotation: 'rotation',
    offsetShear: 'shearX',
    offsetScaleX: 'scaleX',
    offsetScaleY: 'scaleY',
  } as const
  type Offset = keyof typeof OFFSETS

  let { editor, constraints: follows }: { editor: Editor; constraints: readonly FollowConstraint[] } = $props()
  const targets = $derived(idsOf(follows))
  const leader = $derived(common(follows.map(({ target }) => target)))
  const led = $derived(follows.flatMap(({ bones }) => bones))
  const NO_OFFSETS = Object.fromEntries(Object.entries(FOLLOW_DEFAULTS).filter(([name]) => name in OFFSETS))

  const match = (label: string, target?: Id): unknown =>
    editor.edit(label, (project) => targets.reduce((changed, id) => matchFollow(changed, id, target), project))
  const clear = (): unknown =>
    editor.edit('Clear offsets', (project) => patchAll(project, 'constraints', targets, NO_OFFSETS))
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
    {#each new Set(led) as bone (bone)}<ThingLink {editor} thing={get(editor.project.bones, bone)} />{/each}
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
        onclick={() => editor.select([leader])}
      />{/if}
  {:else if leader}
    <ThingLink {editor} thing={get(editor.project.bones, leader)} />
  {/if}
</Row>
<h4>Mix <span class="muted">· below 0 goes the other way</span></h4>
<PoseRow {editor} {targets} label="Position" properties={['mixX', 'mixY']} />
<PoseRow {editor} {targets} label="Rotation" properties={['mixRotation']} />
<PoseRow {editor} {targets} label="Scale" properties={['mixScaleX', 'mixScaleY']} />
<PoseRow {editor} {targets} label="Shear" properties={['mixShear']} />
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
