<script lang="ts">
  import { setSprung, SPRING_PRESETS, type Feel } from '../../../../shared/edit/constraints/spring'
  import { withoutConstraints } from '../../../../shared/edit/pose'
  import { patch, patchAll } from '../../../../shared/edit/records'
  import { clamp } from '../../../../shared/math/scalar'
  import { LIMITS } from '../../../../shared/model/limits'
  import { get } from '../../../../shared/model/query'
  import type { Id, SpringConstraint } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import { propertyGroupsOf } from '../../../kinds/properties'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Segments from '../../../ui/fields/Segments.svelte'
  import IconButton from '../../../ui/IconButton.svelte'
  import { icons } from '../../../ui/icons'
  import Row from '../../../ui/layout/Row.svelte'
  import BonePicker from '../fields/BonePicker.svelte'
  import { idsOf, numberProps, type NumberProps } from '../fields/fields'
  import PoseRow from '../fields/PoseRow.svelte'
  import ThingLink from '../fields/ThingLink.svelte'
  import OrderRow from './OrderRow.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'selection' | 'playback' | 'tools'
  >

  let { editor, constraints: springs }: { editor: Context; constraints: readonly SpringConstraint[] } = $props()
  const targets = $derived(idsOf(springs))
  const PRESETS = Object.entries(SPRING_PRESETS).map(([label, value]: [string, Feel]) => ({ label, value }))
  const preset = $derived(
    PRESETS.find(({ value }) =>
      springs.every((spring) => (Object.keys(value) as (keyof Feel)[]).every((key) => spring[key] === value[key])),
    )?.value,
  )

  const choose = (feel: Feel): unknown =>
    editor.edits.apply('Choose spring preset', (project) => patchAll(project, 'constraints', targets, feel))
  const include = (bone: Id | null, isSprung: boolean): unknown =>
    bone && editor.edits.apply('Change spring’s bones', (project) => setSprung(project, targets[0], bone, isSprung))

  function field(
    property: keyof Feel | 'wind',
    min = -Infinity,
    max = Infinity,
  ): NumberProps & { min: number; max: number } {
    const props = numberProps(editor, springs, {
      label: `Set ${property}`,
      read: (spring) => spring[property],
      write: (project, { id }, value) => patch(project, 'constraints', id, { [property]: clamp(value, min, max) }),
    })
    return { ...props, min, max }
  }
</script>

<!-- These hold for every animation, and are best tuned while one plays. -->
<div data-plays-on>
  <Segments label="Preset" value={preset} options={PRESETS} onchange={choose} />
  <Row label="Stiffness"><NumberField label="Stiffness" step={2} {...field('stiffness', 1, LIMITS.stiffness)} /></Row>
  <Row label="Damping"><NumberField label="Damping" step={0.1} {...field('damping', 0, LIMITS.damping)} /></Row>
  <Row label="Gravity"><NumberField label="Gravity" step={10} {...field('gravity')} /></Row>
  <Row label="Wind"><NumberField label="Wind" step={10} {...field('wind')} /></Row>
  <Row label="Rotation"><NumberField label="Spring on rotation" unit="%" {...field('swing', 0, 1)} /></Row>
  <Row label="Position"><NumberField label="Spring on position" unit="%" {...field('bounce', 0, 1)} /></Row>
</div>
{#each propertyGroupsOf('spring') as properties (properties[0])}<PoseRow
    {editor}
    {targets}
    {properties}
    posed={withoutConstraints(editor.posed)}
  />{/each}
{#if springs.length === 1 && editor.mode === 'rig'}
  {@const { id, bones } = springs[0]}
  {#each bones as link, i (link)}
    {@const bone = get(editor.project.bones, link)}
    <Row label={i === 0 ? 'Bones' : ''}>
      <ThingLink selection={editor.selection} thing={bone} />
      <span class="spacer"></span>
      {#if bones.length > 1}<IconButton
          icon={icons.close}
          label="Take {bone.name} off the spring"
          onclick={() => include(link, false)}
        />{/if}
    </Row>
  {/each}
  <Row label="">
    <BonePicker
      label="Add a bone"
      prompt="Add a bone…"
      project={editor.document.committed}
      value={undefined}
      barred={() => new Set(bones)}
      onchange={(bone) => include(bone, true)}
    />
  </Row>
  <OrderRow {editor} {id} />
  <p class="muted">Springs move in animations. The rest pose stays as it is.</p>
{/if}

<style>
  div {
    display: contents;
  }
</style>
