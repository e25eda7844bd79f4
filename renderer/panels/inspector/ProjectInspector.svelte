<script lang="ts">
  import type { Filter } from '../../../shared/model/types'
  import { counted } from '../../../shared/text'
  import type { Needs } from '../../editor/context'
  import Segments from '../../ui/fields/Segments.svelte'
  import Row from '../../ui/layout/Row.svelte'
  import Section from '../../ui/layout/Section.svelte'

  let { editor }: { editor: Needs<'project' | 'edits'> } = $props()
  const { filter, bones, parts, animations } = $derived(editor.project)
  const FILTERS = [
    { value: 'smooth', label: 'Smooth' },
    { value: 'crisp', label: 'Pixel art' },
  ] as const
  const setFilter = (to: Filter): unknown =>
    to !== filter && editor.edits.apply('Change filtering', (project) => ({ ...project, filter: to }))
</script>

<Section>
  <Row label="Filtering"><Segments label="Filtering" value={filter} options={FILTERS} onchange={setFilter} /></Row>
</Section>

<Section>
  <p class="muted">
    {counted(bones.length, 'bone')}, {counted(parts.length, 'part')} and {counted(animations.length, 'animation')}.
    Select something to see its settings.
  </p>
  <p class="muted">Keep painting as you go: whatever you save in the project’s folder shows here at once.</p>
</Section>
