<script lang="ts">
  import { setLength } from '../../../shared/edit/animations'
  import type { Animation } from '../../../shared/model/types'
  import type { CommandId } from '../../commands'
  import { EASING_COMMANDS } from '../../commands/menus'
  import { frameRateEdit } from '../../editor/animation/timing'
  import type { Needs } from '../../editor/context'
  import { SPEEDS } from '../../editor/state/playback.svelte'
  import { TIMELINE_TABS } from '../../editor/state/timeline-tabs'
  import Dropdown from '../../ui/fields/Dropdown.svelte'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import { icons } from '../../ui/icons'
  import Tabs from '../../ui/layout/Tabs.svelte'
  import CommandButton from '../common/CommandButton.svelte'

  type Context = Needs<'document' | 'edits' | 'playback' | 'timeline' | 'preview'>

  let { editor, animation }: { editor: Context; animation: Animation } = $props()
  const { playback, timeline, preview } = $derived(editor)
  const length = $derived(
    editor.edits.field('Set length', (project, frames: number) => setLength(project, animation.id, frames)),
  )
  const rate = $derived(frameRateEdit(editor, animation.id))
  const BACK: CommandId[] = ['firstFrame', 'previousKey', 'previousFrame']
  const FORWARD: CommandId[] = ['nextFrame', 'nextKey', 'lastFrame', 'loop']
  const CURVES_SHOWN: CommandId[] = [...EASING_COMMANDS.slice(0, 2), 'tangent.auto', ...EASING_COMMANDS.slice(2, 5)]
  const speeds = SPEEDS.map((speed) => ({ value: String(speed), label: `${speed}×` }))
</script>

<div class="panel-bar" role="toolbar" aria-label="Playback">
  <div class="group" inert={preview.isOn}>
    {#each BACK as id (id)}<CommandButton {id} class="icon-button narrow" />{/each}
  </div>
  <CommandButton
    id="play"
    class="icon-button play"
    icon={playback.playing || preview.isPlaying ? icons.pause : icons.play}
  />
  <div class="group" inert={preview.isOn}>
    {#each FORWARD as id (id)}<CommandButton {id} class="icon-button narrow" />{/each}
  </div>
  <span class="speed">
    <Dropdown
      label="Speed"
      value={String(playback.speed)}
      options={speeds}
      onchange={(speed) => (playback.speed = Number(speed))}
    />
  </span>
  <div class="group" inert={preview.isOn}>
    <div class="numbers">
      <NumberField
        label="Frame"
        prefix="Frame"
        value={playback.frame}
        edit={{ commit: (frame) => playback.seek(frame) }}
      />
      <NumberField label="Length in frames" prefix="of" value={playback.lastFrame} edit={length} />
      <NumberField label="Frames a second" unit="fps" value={animation.fps} edit={rate} />
    </div>
    <span class="divider"></span>
    <CommandButton id="autoKey" class="icon-button worded record"><span class="word">Auto-key</span></CommandButton>
    <CommandButton id="keyPose" />
    <CommandButton id="addEvent" />
  </div>
  <span class="spacer"></span>
  {#if !preview.isOn}
    <div class="group curves" role="group" aria-label="Easing">
      {#each CURVES_SHOWN as id (id)}<CommandButton {id} class="icon-button narrow" />{/each}
      <span class="divider"></span>
    </div>
  {/if}
  <Tabs tabs={TIMELINE_TABS} current={timeline.tab} onchange={(tab) => timeline.show(tab)} />
</div>

<style>
  .panel-bar {
    gap: 2px;
    container-type: inline-size;
  }

  .group {
    display: flex;
    align-items: center;
  }

  [inert] {
    opacity: 0.4;
  }

  .panel-bar :global(.narrow) {
    width: 26px;
  }

  .panel-bar :global(.play) {
    width: 34px;
    background: var(--raised);
    color: var(--text);
  }

  .panel-bar :global(.record) {
    width: auto;
    margin-right: 2px;
    padding: 0 8px;
  }

  .panel-bar :global(.record[aria-pressed='true']:enabled) {
    background: #ff8a3d26;
    color: var(--key);
  }

  .panel-bar :global(.record[aria-pressed='true'] svg) {
    fill: currentColor;
  }

  .speed {
    display: flex;
    flex: none;
    width: 58px;
    margin-inline: 4px 2px;
  }

  .numbers {
    display: grid;
    grid-template-columns: 80px 56px 56px;
    gap: 4px;
  }

  /* The inspector and the keys' menu have the easings too. */
  @container (width < 1040px) {
    .curves {
      display: none;
    }
  }

  @container (width < 860px) {
    .word {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
