<script lang="ts">
  import { setLimitEnd } from '../../../../shared/edit/constraints/joint-limits'
  import type { Bone } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import { numberProps, type NumberProps } from './fields'

  let { editor, bones }: { editor: Needs<'edits'>; bones: readonly Bone[] } = $props()
  const limited = $derived(bones.filter(({ limit }) => limit))

  function fieldFor(end: 'min' | 'max'): NumberProps {
    return numberProps(editor, limited, {
      label: 'Change limit',
      read: ({ limit }) => limit?.[end === 'min' ? 0 : 1] ?? 0,
      write: (project, bone, value) => setLimitEnd(project, bone, end, value),
    })
  }
</script>

{#if limited.length > 0}
  <Row label="">
    <NumberField label="Least rotation" prefix="From" unit="°" {...fieldFor('min')} />
    <NumberField label="Most rotation" prefix="To" unit="°" {...fieldFor('max')} />
  </Row>
{/if}
