<script lang="ts">
  import { isIk } from '../../../shared/model/query'
  import type { Filter } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import Segments from '../../ui/Segments.svelte'
  import Row from './Row.svelte'
  import Section from './Section.svelte'

  let { editor }: { editor: Editor } = $props()
  const { filter, slots, bones, constraints, animations } = $derived(editor.project)
  const FILTERS = [
    { value: 'smooth', label: 'Smooth' },
    { value: 'crisp', label: 'Pixel art' },
  ] as const
  const setFilter = (to: Filter): unknown =>
    to !== filter && editor.edit('Change filtering', (project) => ({ ...project, filter: to }))

  const steps = $derived([
    { name: 'Place art', how: 'Drag it from the Art panel onto the stage.', done: slots.length > 0 },
    {
      name: 'Draw bones',
      how: 'With the Bone tool, drag along each piece, from its joint outwards.',
      done: bones.some(({ length }) => length > 0),
    },
    { name: 'Add IK', how: 'Select a shin or a forearm, and click Add IK.', done: constraints.some(isIk) },
    {
      name: 'Animate',
      how: 'Choose a frame and pose. Auto-key keys every change.',
      done: animations.some(({ tracks }) => tracks.length > 0),
    },
  ])
</script>

<Section>
  <Row label="Filtering"><Segments label="Filtering" value={filter} options={FILTERS} onchange={setFilter} /></Row>
</Section>

<Section title="From art to animation">
  <ol>
    {#each steps as { name, how, done }, i (name)}
      <li>
        <span class="step" class:done>
          {#if done}<Glyph icon={icons.check} size={12} />{:else}{i + 1}{/if}
        </span>
        <p>{name}<br /><span class="muted">{how}</span></p>
      </li>
    {/each}
  </ol>
  <p class="muted">Keep painting as you go: whatever you save in the project’s folder shows here at once.</p>
</Section>

<style>
  li {
    display: flex;
    gap: 10px;
    margin-bottom: 10px;
  }

  .step {
    display: grid;
    flex: none;
    place-items: center;
    width: 18px;
    height: 18px;
    border-radius: 50%;
    background: var(--raised);
    font-size: 11px;
  }

  .done {
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>
