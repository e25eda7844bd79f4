<script lang="ts">
  import { DEFAULT_PREFERENCES } from '../../shared/preferences'
  import type { Editor } from '../editor/editor.svelte'
  import ColourField from '../ui/ColourField.svelte'
  import CommandButton from '../ui/CommandButton.svelte'
  import CommandCheckbox from '../ui/CommandCheckbox.svelte'
  import Flyout from '../ui/Flyout.svelte'
  import Glyph from '../ui/Glyph.svelte'
  import { icons } from '../ui/icons'
  import NumberField from '../ui/NumberField.svelte'
  import Segments from '../ui/Segments.svelte'
  import Swatches from '../ui/Swatches.svelte'
  import Row from './inspector/Row.svelte'

  let { editor }: { editor: Editor } = $props()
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
      <ColourField label="Background" value={background} binding={preferences.bind('background')} />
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
        binding={preferences.bind('gridSize')}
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
