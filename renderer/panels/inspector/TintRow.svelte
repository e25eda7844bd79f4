<script lang="ts">
  import { setValues } from '../../../shared/edit/pose'
  import type { Id } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import { channelsOf, hexOf } from '../../ui/colour'
  import ColourField from '../../ui/ColourField.svelte'
  import { common } from './fields'
  import KeyButton from './KeyButton.svelte'
  import Row from './Row.svelte'

  let { editor, targets }: { editor: Editor; targets: readonly Id[] } = $props()
  const CHANNELS = ['red', 'green', 'blue'] as const
  const tints = $derived(targets.map((id) => hexOf(CHANNELS.map((channel) => editor.posed.value(id, channel)))))

  const binding = $derived(
    editor.bind('Set tint', (project, colour: string) => {
      const [red, green, blue] = channelsOf(colour)
      return targets.reduce((changed, id) => setValues(changed, editor.holdStill(), id, { red, green, blue }), project)
    }),
  )
</script>

<Row label="Tint">
  <ColourField label="Tint" value={tints[0]} mixed={common(tints) === undefined} {binding} />
  <KeyButton {editor} {targets} properties={CHANNELS} />
</Row>
