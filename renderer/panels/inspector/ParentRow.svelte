<script lang="ts">
  import { find, parentsFirst, subtreesOf } from '../../../shared/model/query'
  import type { Id } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import { setParent } from '../../editor/thing-edits'
  import Dropdown from '../../ui/Dropdown.svelte'
  import { common } from './fields'
  import Row from './Row.svelte'

  let {
    editor,
    label,
    ids,
    parents,
  }: { editor: Editor; label: string; ids: readonly Id[]; parents: readonly (Id | null)[] } = $props()
  const NONE = ' '
  const options = $derived.by(() => {
    const { bones } = editor.document.committed
    const below = subtreesOf(bones, ids)
    const none = find(bones, ids[0]) ? [{ value: NONE, label: 'None' }] : []
    return [
      ...none,
      ...parentsFirst(bones).flatMap(({ id, name }) => (below.has(id) ? [] : { value: id, label: name })),
    ]
  })
  const choose = (id: Id): unknown => setParent(editor, ids, id === NONE ? null : id)
</script>

<Row {label}><Dropdown {label} value={common(parents.map((id) => id ?? NONE))} {options} onchange={choose} /></Row>
