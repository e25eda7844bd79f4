<script lang="ts">
  import { setValues } from '../../../../shared/edit/pose'
  import type { Id } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import { channelsOf, hexOf } from '../../../ui/colour'
  import ColourField from '../../../ui/fields/ColourField.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import { common } from '../fields/fields'
  import KeyButton from '../fields/KeyButton.svelte'

  type Context = Needs<'project' | 'posed' | 'mode' | 'moment' | 'edits' | 'playback'>

  let { editor, targets }: { editor: Context; targets: readonly Id[] } = $props()
  const CHANNELS = ['red', 'green', 'blue'] as const
  const tints = $derived(targets.map((id) => hexOf(CHANNELS.map((channel) => editor.posed.value(id, channel)))))

  const edit = $derived(
    editor.edits.field('Set tint', (project, colour: string) => {
      const [red, green, blue] = channelsOf(colour)
      return targets.reduce(
        (changed, id) => setValues(changed, editor.playback.holdStill(), id, { red, green, blue }),
        project,
      )
    }),
  )
</script>

<Row label="Tint">
  <ColourField label="Tint" value={tints[0]} mixed={common(tints) === undefined} {edit} />
  <KeyButton {editor} {targets} properties={CHANNELS} />
</Row>
