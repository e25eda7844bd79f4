<script lang="ts">
  import { DEFAULT_PREFERENCES } from '../../../shared/preferences'
  import type { Needs } from '../../editor/context'
  import ColourField from '../../ui/fields/ColourField.svelte'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import Segments from '../../ui/fields/Segments.svelte'
  import Swatches from '../../ui/fields/Swatches.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import Flyout from '../../ui/layout/Flyout.svelte'
  import Row from '../../ui/layout/Row.svelte'
  import CommandButton from '../common/CommandButton.svelte'
  import CommandCheckbox from '../common/CommandCheckbox.svelte'

  let { editor }: { editor: Needs<'document' | 'camera' | 'preferences'> } = $props()
  const { preferences, camera } = $derived(editor)
  const { background, gridSize, scrolling } = $derived(preferences.values)

  const BACKGROUNDS = {
    Dark: DEFAULT_PREFERENCES.background,
    Black: '#000000',
    Slate: '#4a4d55',
    Grey: '#8a8c92',
    Light: '#d8d9dc',
    White: '#ffffff',
    Sky: '#8fc3e8',
  }
  const SCROLLINGS = [
    { value: 'auto', label: 'Auto' },
    { value: 'zoom', label: 'Zooms' },
    { value: 'pan', label: 'Pans' },
  ] as const
</script>

<div class="view" role="toolbar" aria-label="View">
  <CommandButton id="showBones" />
  <CommandButton id="flipView" />
  {#if editor.document.committed.filter === 'crisp'}<CommandButton id="pixelPreview" />{/if}
  <Flyout label="View options" side="top">
    {#snippet face()}<Glyph icon={icons.options} />{/snippet}
    <h3>Background</h3>
    <Swatches
      label="Background"
      value={background}
      colours={BACKGROUNDS}
      onchange={(colour) => colour && preferences.set({ background: colour })}
    />
    <Row label="Colour">
      <ColourField label="Background" value={background} edit={preferences.field('background')} />
    </Row>
    <CommandCheckbox id="checkers" label="Checkered" />
    <h3>Stage</h3>
    <div class="line">
      <CommandCheckbox id="showGrid" label="Grid, in steps of" />
      <NumberField
        label="Grid size"
        unit="px"
        value={gridSize}
        min={1}
        max={10_000}
        edit={preferences.field('gridSize')}
      />
    </div>
    <CommandCheckbox id="showShapes" label="Hit polygons and points" />
    <Row label="Scrolling">
      <Segments
        label="Scrolling"
        value={scrolling}
        options={SCROLLINGS}
        onchange={(value) => preferences.set({ scrolling: value })}
      />
    </Row>
  </Flyout>
  <CommandButton id="fit" />
  <CommandButton id="actualSize" class="icon-button zoom">{Math.round(camera.zoom * 100)} %</CommandButton>
</div>

<style>
  .view {
    position: absolute;
    right: 10px;
    bottom: 10px;
    display: flex;
    gap: 2px;
    padding: 2px;
    border-radius: 7px;
    background: var(--panel);
    box-shadow: 0 0 0 1px var(--frame);
  }

  .view :global(.zoom) {
    width: 56px;
  }

  .line {
    display: flex;
    gap: 8px;
  }

  h3:not(:first-child) {
    margin-top: 6px;
  }
</style>
