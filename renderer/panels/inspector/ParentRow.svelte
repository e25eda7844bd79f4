<script lang="ts">
  import { find, subtreesOf } from '../../../shared/model/query'
  import type { Id } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import { setParent } from '../../editor/thing-edits'
  import BonePicker from './BonePicker.svelte'
  import { common } from './fields'
  import Row from './Row.svelte'

  let {
    editor,
    label,
    ids,
    parents,
  }: { editor: Editor; label: string; ids: readonly Id[]; parents: readonly (Id | null)[] } = $props()
  const project = $derived(editor.document.committed)
</script>

<Row {label}>
  <BonePicker
    {label}
    {project}
    value={common(parents)}
    barred={() => subtreesOf(project.bones, ids)}
    allowsNone={find(project.bones, ids[0]) !== undefined}
    onchange={(parent) => setParent(editor, ids, parent)}
  />
</Row>
