<script lang="ts">
  import { setDelay } from '../../../../shared/edit/animations'
  import { get } from '../../../../shared/model/query'
  import { delayOf } from '../../../../shared/model/time'
  import type { Id } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import { numberProps } from '../fields/fields'

  let { editor, bones, animation }: { editor: Needs<'project' | 'edits'>; bones: readonly Id[]; animation: Id } =
    $props()
  const current = $derived(get(editor.project.animations, animation))
  const delay = $derived(
    numberProps(editor, bones, {
      label: 'Set delay',
      read: (bone) => delayOf(current, bone) * current.fps,
      write: (project, bone, frames) => setDelay(project, animation, bone, frames),
    }),
  )
</script>

<Section title="Overlap">
  <Row label="Delay">
    <NumberField label="Delay" unit="frames" {...delay} />
    <CommandButton id="stagger" class="button small">Stagger</CommandButton>
  </Row>
</Section>
