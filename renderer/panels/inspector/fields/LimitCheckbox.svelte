<script lang="ts">
  import { addLimit } from '../../../../shared/edit/constraints/joint-limits'
  import { patch } from '../../../../shared/edit/records'
  import type { Bone, Project } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import Checkbox from '../../../ui/fields/Checkbox.svelte'
  import { common } from './fields'

  let {
    editor,
    bones,
    label,
    bare,
  }: { editor: Needs<'posed' | 'edits'>; bones: readonly Bone[]; label: string; bare?: boolean } = $props()

  function limit(on: boolean): void {
    const { posed } = editor
    function change(project: Project, { id, limit: old }: Bone): Project {
      if (!on) return patch(project, 'bones', id, { limit: null })
      return old ? project : addLimit(project, id, posed.value(id, 'rotation'))
    }
    editor.edits.apply(on ? 'Add limit' : 'Remove limit', (project) => bones.reduce(change, project))
  }
</script>

<Checkbox {label} {bare} checked={common(bones.map((bone) => bone.limit !== null)) ?? 'mixed'} onchange={limit} />
