<script lang="ts">
  import { setFrameRate, setLength } from '../../../shared/edit/animations'
  import type { Animation } from '../../../shared/model/types'
  import { CURVE_COMMANDS } from '../../editor/commands/menus'
  import type { Editor } from '../../editor/editor.svelte'
  import CommandButton from '../../ui/CommandButton.svelte'
  import { icons } from '../../ui/icons'
  import NumberField from '../../ui/NumberField.svelte'

  let { editor, animation }: { editor: Editor; animation: Animation } = $props()
  const { playback } = $derived(editor)
  const length = $derived(
    editor.bind('Set length', (project, frames: number) => setLength(project, animation.id, frames)),
  )
  const rate = $derived(
    editor.bind('Set frame rate', (project, fps: number) => setFrameRate(project, animation.id, fps)),
  )
</script>

<div class="panel-bar" role="toolbar" aria-label="Playback">
  <CommandButton id="firstFrame" />
  <CommandButton id="previousFrame" />
  <CommandButton id="play" class="icon-button play" icon={playback.playing ? icons.pause : icons.play} />
  <CommandButton id="nextFrame" />
  <CommandButton id="lastFrame" />
  <CommandButton id="loop" />
  <span class="divider"></span>
  <div class="numbers">
    <NumberField
      label="Frame"
      prefix="Frame"
      value={playback.frame}
      binding={{ commit: (frame) => playback.seek(frame) }}
    />
    <NumberField label="Length in frames" prefix="Length" value={playback.lastFrame} binding={length} />
    <NumberField label="Frames a second" unit="fps" value={animation.fps} binding={rate} />
  </div>
  <span class="spacer"></span>
  <span class="muted ellipsis">{editor.keys.length > 0 ? 'To the next key' : 'Select keys to ease them'}</span>
  {#each [...CURVE_COMMANDS, 'turnDirect', 'delete'] as id (id)}<CommandButton {id} />{/each}
</div>

<style>
  .panel-bar {
    gap: 2px;
  }

  .panel-bar :global(.play) {
    width: 36px;
    background: var(--raised);
    color: var(--text);
  }

  .numbers {
    display: grid;
    flex: none;
    grid-template-columns: 84px 88px 64px;
    gap: 4px;
  }

  .muted {
    padding: 0 6px;
  }
</style>
