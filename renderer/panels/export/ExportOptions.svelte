<script lang="ts">
  import { formatById } from '../../../shared/formats/registry'
  import { PADDING_OF_LAYOUT } from '../../../shared/model/export-defaults'
  import { LIMITS } from '../../../shared/model/limits'
  import type { ExportSetup } from '../../../shared/model/types'
  import type { Needs } from '../../editor/context'
  import Checkbox from '../../ui/fields/Checkbox.svelte'
  import ColourField from '../../ui/fields/ColourField.svelte'
  import Dropdown from '../../ui/fields/Dropdown.svelte'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import Row from '../../ui/layout/Row.svelte'
  import ContentOptions from './ContentOptions.svelte'
  import FrameOptions from './FrameOptions.svelte'

  let {
    editor,
    setup,
    set,
  }: { editor: Needs<'project' | 'stage'>; setup: ExportSetup; set: (changes: Partial<ExportSetup>) => void } = $props()
  const { animations } = $derived(editor.project)
  const format = $derived(formatById(setup.format))
  const isRig = $derived(format.kind === 'rig')
  const paint = (background: string): void => set({ background })
  const SIDES = [512, 1024, 2048, 4096, 8192].map((side) => ({ value: String(side), label: `${side} px` }))
</script>

{#if setup.format === 'spine'}
  <h3>Runtime</h3>
  <Row label="Version">
    <Dropdown
      label="Spine version"
      value={setup.spineVersion}
      options={[
        { value: '4.3', label: 'Spine 4.3' },
        { value: '4.2', label: 'Spine 4.2' },
      ]}
      onchange={(spineVersion) => set({ spineVersion })}
    />
  </Row>
  <Row label="File endings">
    <Dropdown
      label="File endings"
      value={setup.spineEndings}
      options={[
        { value: 'standard', label: 'Standard: .json, .atlas' },
        { value: 'unity', label: 'Unity: .atlas.txt' },
        { value: 'godot', label: 'Godot: .spine-json' },
      ]}
      onchange={(spineEndings) => set({ spineEndings })}
    />
  </Row>
{/if}
<ContentOptions project={editor.project} {setup} {set} />
<h3>{isRig ? 'Rig' : 'Frames'}</h3>
<Row label="Scale">
  <NumberField
    label="Scale"
    unit="%"
    value={setup.scale}
    min={0.01}
    max={LIMITS.exportScale}
    edit={{ commit: (scale) => set({ scale }) }}
  />
</Row>
{#if !isRig}
  <FrameOptions stage={editor.stage} crop={setup.crop} set={(crop) => set({ crop })} />
  {#if animations.length > 0}
    <Row label="Frame rate">
      <Checkbox
        label="As animated"
        checked={setup.fps === null}
        onchange={(own) => set({ fps: own ? null : animations[0].fps })}
      />
    </Row>
    {#if setup.fps !== null}
      <Row label="">
        <NumberField
          label="Export frame rate"
          unit="fps"
          value={setup.fps}
          min={1}
          max={LIMITS.fps}
          edit={{ commit: (fps) => set({ fps }) }}
        />
      </Row>
    {/if}
  {/if}
  <Row label="Background">
    <Checkbox
      label="Transparent"
      checked={setup.background === null}
      onchange={(clear) => set({ background: clear ? null : '#ffffff' })}
    />
  </Row>
  {#if setup.background !== null}
    <Row label="">
      <ColourField
        label="Background"
        value={setup.background}
        edit={{ preview: paint, commit: paint, cancel: () => undefined }}
      />
    </Row>
  {/if}
{/if}
{#if isRig || setup.format === 'sheet'}
  <h3>{isRig ? 'Atlas' : 'Sheet'}</h3>
  {#if isRig}
    <Row label="Resolution">
      <NumberField
        label="Resolution of the art"
        unit="%"
        value={setup.artScale}
        min={0.01}
        max={1}
        edit={{ commit: (artScale) => set({ artScale }) }}
      />
    </Row>
  {:else}
    <Row label="Layout">
      <Dropdown
        label="Layout"
        value={setup.layout}
        options={[
          { value: 'packed', label: 'Packed' },
          { value: 'grid', label: 'Grid' },
        ]}
        onchange={(layout) => set({ layout, padding: PADDING_OF_LAYOUT[layout] })}
      />
    </Row>
  {/if}
  <Row label="Page size">
    <Dropdown
      label="Largest page"
      value={String(setup.pageSide)}
      options={[{ value: 'null', label: 'Automatic' }, ...SIDES]}
      onchange={(side) => set({ pageSide: JSON.parse(side) })}
    />
  </Row>
  <Row label="Padding">
    <NumberField
      label="Padding"
      unit="px"
      value={setup.padding}
      min={0}
      max={LIMITS.padding}
      edit={{ commit: (padding) => set({ padding: Math.round(padding) }) }}
    />
  </Row>
  {#if isRig || setup.layout === 'packed'}
    <Row label=""><Checkbox label="Trim clear margins" checked={setup.trim} onchange={(trim) => set({ trim })} /></Row>
  {/if}
  <Row label="">
    <Checkbox label="Power of two" checked={setup.powerOfTwo} onchange={(powerOfTwo) => set({ powerOfTwo })} />
  </Row>
{/if}
