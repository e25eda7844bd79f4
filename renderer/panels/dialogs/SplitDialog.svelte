<script lang="ts">
  import { MOST_PIECES, splitBone } from '../../../shared/edit/bones/split'
  import { chainOn } from '../../../shared/model/constraints/ik'
  import { find } from '../../../shared/model/query'
  import type { Id, Project } from '../../../shared/model/types'
  import type { Needs } from '../../editor/context'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import Modal from '../../ui/layout/Modal.svelte'
  import Row from '../../ui/layout/Row.svelte'
  import { useStudio } from '../common/studio-context'

  let { editor }: { editor: Needs<'project' | 'document' | 'edits' | 'selection'> } = $props()
  const studio = useStudio()
  const bones = $derived(
    editor.selection.ids
      .flatMap((id) => find(editor.document.committed.bones, id) ?? [])
      .filter(({ length }) => length > 0),
  )
  const hasIk = $derived(bones.some(({ id }) => chainOn(editor.project, id)?.bones.includes(id)))
  let count = $state(3)

  function split(start: Project): { project: Project; ids: Id[] } {
    const made = { project: start, ids: [] as Id[] }
    for (const { id } of bones) {
      const { project, ids } = splitBone(made.project, id, count)
      Object.assign(made, { project, ids: [...made.ids, ...ids.toReversed()] })
    }
    return made
  }

  function finish(): void {
    editor.edits.apply('Split bone', split)
    studio.dialogs.current = null
  }
</script>

<Modal
  title={bones.length === 1 ? `Split “${bones[0].name}”` : 'Split the bones'}
  startsInField
  onclose={() => (studio.dialogs.current = null)}
>
  <div role="presentation" onkeydown={({ key }) => key === 'Enter' && finish()}>
    <Row label="Bones">
      <NumberField
        label="Number of bones"
        value={count}
        min={2}
        max={MOST_PIECES}
        edit={{ commit: (value) => (count = Math.round(value)) }}
      />
    </Row>
  </div>
  <p class="muted">
    It becomes a chain of equal bones. The first keeps its art and its keys.
    {#if hasIk}Its IK will bend them all, in animations too.{/if}
  </p>
  {#snippet buttons()}
    <button class="button" onclick={() => (studio.dialogs.current = null)}>Cancel</button>
    <button class="button primary" onclick={finish}>Split</button>
  {/snippet}
</Modal>
