<script lang="ts">
  import { find, isWithin, parentsFirst } from '../../../shared/model/query'
  import type { Id } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import { setParent } from '../../editor/thing-edits'
  import Dropdown from '../../ui/Dropdown.svelte'
  import Row from './Row.svelte'

  let { editor, label, child, parent }: { editor: Editor; label: string; child: Id; parent: Id | null } = $props()
  const NONE = ' '
  const options = $derived.by(() => {
    const project = editor.document.committed
    const bones = parentsFirst(project.bones).filter(({ id }) => !isWithin(project, id, child))
    const none = find(project.bones, child) ? [{ value: NONE, label: 'None' }] : []
    return [...none, ...bones.map(({ id, name }) => ({ value: id, label: name }))]
  })
  const choose = (id: Id): unknown => setParent(editor, [child], id === NONE ? null : id)
</script>

<Row {label}><Dropdown {label} value={parent ?? NONE} {options} onchange={choose} /></Row>
