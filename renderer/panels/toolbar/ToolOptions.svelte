<script lang="ts">
  import type { Needs } from '../../editor/context'
  import Dropdown from '../../ui/fields/Dropdown.svelte'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import Flyout from '../../ui/layout/Flyout.svelte'
  import CommandButton from '../common/CommandButton.svelte'
  import CommandCheckbox from '../common/CommandCheckbox.svelte'

  let { editor }: { editor: Needs<'mode' | 'tools' | 'preferences'> } = $props()
  const { preferences } = $derived(editor)
  const tool = $derived(editor.tools.tool.id)

  const AXES = [
    { value: 'local', label: 'Local axes' },
    { value: 'parent', label: 'Parent axes' },
    { value: 'world', label: 'World axes' },
  ] as const
  const CHAINS = [
    { value: 'limb', label: 'Whole limb' },
    ...[1, 2, 3, 4, 5].map((count) => ({ value: String(count), label: count === 1 ? '1 bone' : `${count} bones` })),
  ]
</script>

<div class="options" role="group" aria-label="Tool options">
  {#if tool === 'select'}
    <span class="choice">
      <Dropdown
        label="Axes"
        value={preferences.values.axes}
        options={AXES}
        onchange={(axes) => preferences.set({ axes })}
      />
    </span>
  {:else if tool === 'pose'}
    <span class="choice">
      <Dropdown
        label="Bones that turn"
        value={String(editor.tools.poseChain ?? 'limb')}
        options={CHAINS}
        onchange={(count) => (editor.tools.poseChain = count === 'limb' ? null : Number(count))}
      />
    </span>
  {/if}
  {#if ['select', 'bone', 'anchor'].includes(tool)}
    <Flyout label="Snapping">
      {#snippet face()}<Glyph icon={icons.snap} />{/snippet}
      <h3>Snap to</h3>
      <CommandCheckbox id="snapPixels" label="Whole pixels" />
      <CommandCheckbox id="snapJoints" label="Joints and tips" />
      <CommandCheckbox id="snapGrid" label="The grid, while it shows" />
      <div class="line">
        <CommandCheckbox id="snapAngles" label="Angles, in steps of" />
        <NumberField
          label="Angle step"
          unit="°"
          value={preferences.values.angleStep}
          min={1}
          max={180}
          edit={preferences.field('angleStep')}
        />
      </div>
      <p class="muted">While you drag, Shift snaps angles, and Ctrl turns snapping off.</p>
    </Flyout>
  {/if}
  {#if editor.mode === 'rig' && (tool === 'select' || tool === 'pose')}
    <span class="muted keep">Keep<span class="spare">&nbsp;in place</span></span>
    <CommandButton id="keep.art" class="icon-button toggle">Art</CommandButton>
    <CommandButton id="keep.children" class="icon-button toggle">Children</CommandButton>
  {/if}
</div>

<style>
  .options,
  .line {
    display: flex;
    align-items: center;
    gap: 4px;
  }

  .line {
    gap: 8px;
  }

  .choice {
    display: flex;
    width: 98px;
  }

  .keep {
    padding-inline: 4px 2px;
    white-space: nowrap;
  }

  @media (width < 1500px) {
    .spare {
      display: none;
    }
  }

  .options :global(.toggle) {
    width: auto;
    height: var(--row);
    padding: 0 8px;
    box-shadow: inset 0 0 0 1px #ffffff1f;
  }
</style>
