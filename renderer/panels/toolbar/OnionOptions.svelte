<script lang="ts">
  import { MOST_ONIONS } from '../../../shared/preferences'
  import type { PreferenceStore } from '../../editor/state/preferences.svelte'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import Segments from '../../ui/fields/Segments.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import Flyout from '../../ui/layout/Flyout.svelte'
  import Row from '../../ui/layout/Row.svelte'

  let { preferences }: { preferences: PreferenceStore } = $props()
  const { onionsBefore, onionsAfter, onionsBy, onionStep } = $derived(preferences.values)
  const WAYS = [
    { value: 'frames', label: 'Frames' },
    { value: 'keys', label: 'Keys' },
  ] as const
</script>

<Flyout label="Onion skin options" class="icon-button small">
  {#snippet face()}<Glyph icon={icons.expanded} size={12} />{/snippet}
  <h3>Onion skins</h3>
  <Row label="Before">
    <NumberField
      label="Onion skins before"
      value={onionsBefore}
      min={0}
      max={MOST_ONIONS}
      edit={preferences.field('onionsBefore')}
    />
  </Row>
  <Row label="After">
    <NumberField
      label="Onion skins after"
      value={onionsAfter}
      min={0}
      max={MOST_ONIONS}
      edit={preferences.field('onionsAfter')}
    />
  </Row>
  <Row label="By">
    <Segments
      label="Onion skins by"
      value={onionsBy}
      options={WAYS}
      onchange={(value) => preferences.set({ onionsBy: value })}
    />
  </Row>
  {#if onionsBy === 'frames'}
    <Row label="Every">
      <NumberField
        label="Frames between onion skins"
        unit="frames"
        value={onionStep}
        min={1}
        max={100}
        edit={preferences.field('onionStep')}
      />
    </Row>
  {/if}
  <p class="muted">Earlier poses are red and later ones blue. Isolate a limb to see its skins alone.</p>
</Flyout>
