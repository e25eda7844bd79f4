<script lang="ts">
  import { renameEvents, setEventValues } from '../../../../shared/edit/keys/events'
  import type { Animation, EventTrack } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import TextField from '../../../ui/fields/TextField.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import { common } from '../fields/fields'

  let {
    editor,
    animation,
    tracks,
  }: { editor: Needs<'edits' | 'selection' | 'panels'>; animation: Animation; tracks: readonly EventTrack[] } = $props()
  const { keys } = $derived(editor.selection)
  const eventValue = $derived(common(tracks.flatMap((track) => track.keys.map(({ value }) => String(value ?? '')))))
</script>

<Row label="Event">
  <TextField
    label="Event name"
    value={common(tracks.map(({ target }) => target)) ?? ''}
    placeholder="Mixed"
    oncommit={(name) =>
      editor.edits.apply('Rename event', (project) => renameEvents(project, animation.id, keys, name))}
    ondone={editor.panels.renaming === 'event' ? () => (editor.panels.renaming = null) : undefined}
  />
</Row>
<Row label="Value">
  <TextField
    label="Event value"
    value={eventValue ?? ''}
    placeholder={eventValue === undefined ? 'Mixed' : 'A word or a number'}
    oncommit={(text) =>
      editor.edits.apply('Set event value', (project) => setEventValues(project, animation.id, keys, text))}
  />
</Row>
