<!-- A constraint's place in the order that they are applied in. -->
<script lang="ts">
  import { stepOrder } from '../../../../shared/edit/records'
  import type { Id } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import IconButton from '../../../ui/IconButton.svelte'
  import { icons } from '../../../ui/icons'
  import Row from '../../../ui/layout/Row.svelte'

  let { editor, id }: { editor: Needs<'mode' | 'document' | 'edits'>; id: Id } = $props()
  const { constraints } = $derived(editor.document.committed)
  const step = (way: 1 | -1): unknown =>
    editor.edits.apply('Change constraint order', (project) => stepOrder(project, 'constraints', [id], way))
</script>

{#if editor.mode === 'rig' && constraints.length > 1}
  <Row label="Order">
    <span class="spacer">
      {constraints.findIndex((constraint) => constraint.id === id) + 1} of {constraints.length}
    </span>
    <IconButton icon={icons.earlier} label="Apply earlier" onclick={() => step(-1)} />
    <IconButton icon={icons.expanded} label="Apply later" onclick={() => step(1)} />
  </Row>
{/if}
