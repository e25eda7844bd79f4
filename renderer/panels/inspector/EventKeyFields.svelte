<script lang="ts">
  import { renameEvents, setEventValues } from '../../../shared/edit/keys/events'
  import type { Animation, EventTrack } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import TextField from '../../ui/TextField.svelte'
  import { common } from './fields'
  import Row from './Row.svelte'

  let { editor, animation, tracks }: { editor: Editor; animation: Animation; tracks: readonly EventTrack[] } = $props()
  const { keys } = $derived(editor)
  const eventValue = $derived(common(tracks.flatMap((track) => track.keys.map(({ value }) => String(value ?? '')))))
</script>

<Row label="Event">
  <TextField
    label="Event name"
    value={common(tracks.map(({ target }) => target)) ?? ''}
    placeholder="Mixed"
    oncommit={(name) => editor.editKeys('Rename event', (project) => renameEvents(project, animation.id, keys, name))}
    ondone={editor.renaming === 'event' ? () => (editor.renaming = null) : undefined}
  />
</Row>
<Row label="Value">
  <TextField
    label="Event value"
    value={eventValue ?? ''}
    placeholder={eventValue === undefined ? 'Mixed' : 'A word or a number'}
    oncommit={(text) => editor.edit('Set event value', (project) => setEventValues(project, animation.id, keys, text))}
  />
</Row>
