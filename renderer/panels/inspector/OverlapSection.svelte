<script lang="ts">
  import { setDelay } from '../../../shared/edit/animations'
  import { get } from '../../../shared/model/query'
  import { delayOf } from '../../../shared/model/time'
  import type { Id } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import CommandButton from '../../ui/CommandButton.svelte'
  import NumberField from '../../ui/NumberField.svelte'
  import { numberProps } from './fields'
  import Row from './Row.svelte'
  import Section from './Section.svelte'

  let { editor, bones, animation }: { editor: Editor; bones: readonly Id[]; animation: Id } = $props()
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
