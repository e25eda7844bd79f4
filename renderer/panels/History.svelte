<script lang="ts">
  import type { Editor } from '../editor/editor.svelte'
  import { REPLACEMENTS } from '../editor/safekeeping'
  import { subjectOfStep } from '../editor/step-subject'
  import List from '../ui/List.svelte'

  let { editor }: { editor: Editor } = $props()
  const { past, present, future } = $derived(editor.document.history)
  const states = $derived([
    ...past.map(({ state }) => state),
    present,
    ...future.toReversed().map(({ state }) => state),
  ])
  const rows = $derived(
    ['Start', ...[...past, ...future.toReversed()].map(({ label }) => label)].map((name, done) => ({
      id: String(done),
      name,
      faint: done > past.length,
    })),
  )
</script>

<List
  noteOf={({ id, name }) =>
    id === '0' || REPLACEMENTS.some((label) => label === name)
      ? undefined
      : subjectOfStep(states[Number(id) - 1], states[Number(id)])}
  label="History"
  {rows}
  selected={[String(past.length)]}
  onselect={(ids) => editor.document.travel(Number(ids.at(-1) ?? past.length))}
>
  {#snippet after()}
    {#if rows.length === 1}<p class="empty">Each change will be listed here. Click one to go back to it.</p>{/if}
  {/snippet}
</List>
