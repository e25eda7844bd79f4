<script lang="ts">
  import { REPLACEMENTS } from '../../editor/files/restoring'
  import { subjectOfStep } from '../../editor/history/step-subject'
  import type { Document } from '../../editor/state/document.svelte'
  import List from '../../ui/list/List.svelte'

  let { document }: { document: Document } = $props()
  const { past, present, future } = $derived(document.history)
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
  onselect={(ids) => document.travel(Number(ids.at(-1) ?? past.length))}
>
  {#snippet after()}
    {#if rows.length === 1}<p class="empty">Each change will be listed here. Click one to go back to it.</p>{/if}
  {/snippet}
</List>
