<script lang="ts">
  import { find, subtreesOf } from '../../../../shared/model/query'
  import type { Id } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import { setParent } from '../../../editor/rig/thing-edits'
  import Row from '../../../ui/layout/Row.svelte'
  import BonePicker from './BonePicker.svelte'
  import { common } from './fields'

  let {
    editor,
    label,
    ids,
    parents,
  }: { editor: Needs<'document' | 'edits'>; label: string; ids: readonly Id[]; parents: readonly (Id | null)[] } =
    $props()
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
