<script lang="ts">
  import { springsOf } from '../../../shared/model/constraints/spring'
  import type { Needs } from '../../editor/context'
  import { TOOLS } from '../../tools'
  import { icons } from '../../ui/icons'
  import CommandButton from '../common/CommandButton.svelte'
  import OnionOptions from './OnionOptions.svelte'
  import ToolOptions from './ToolOptions.svelte'

  let { editor }: { editor: Needs<'project' | 'mode' | 'tools' | 'preferences'> } = $props()
  const POSING = [
    ['pasteSwapped', 'Mirrored'],
    ['resetPose', 'Rest'],
    ['closeLoop', 'Close loop'],
    ['stagger', 'Stagger'],
  ] as const
</script>

<header role="toolbar" aria-label="Tools">
  <div class="segments modes" role="group" aria-label="Mode">
    <CommandButton id="mode.rig" class="">Rig</CommandButton>
    <CommandButton id="mode.animate" class="">Animate</CommandButton>
  </div>
  <span class="divider"></span>
  {#each TOOLS.filter(({ modes }) => modes.includes(editor.mode)) as { id, name } (id)}
    {#if id === 'hand'}<CommandButton id="tool.hand" />{:else}<CommandButton
        id={`tool.${id}`}
        class="icon-button worded"
      >
        <span class="word" class:spare={id === 'anchor' || id === 'parent'}>{name}</span>
      </CommandButton>{/if}
  {/each}
  <span class="divider"></span>
  {#if editor.mode === 'rig'}
    <CommandButton id="addIk" class="icon-button worded"><span class="word">Add IK</span></CommandButton>
    <CommandButton id="addSpring" />
    <CommandButton id="addFollow" />
    <CommandButton id="addPolygon" class="icon-button rare" />
    <CommandButton id="addPoint" class="icon-button rare" />
  {:else}
    <CommandButton id="copyPose" icon={icons.duplicate} />
    <CommandButton id="paste" />
    {#each POSING as [id, word] (id)}
      <CommandButton {id} class="icon-button worded" named><span class="word late">{word}</span></CommandButton>
    {/each}
    <span class="divider"></span>
    <CommandButton id="onionSkins" class="icon-button worded"><span class="word">Onion skins</span></CommandButton>
    <OnionOptions preferences={editor.preferences} />
    <CommandButton id="motionPaths" class="icon-button worded"><span class="word">Paths</span></CommandButton>
    {#if springsOf(editor.project).length > 0}<CommandButton id="showSprings" />{/if}
  {/if}
  <span class="divider before-options"></span>
  <ToolOptions {editor} />
  <span class="spacer"></span>
  <CommandButton id="undo" />
  <CommandButton id="redo" />
  <span class="divider"></span>
  <CommandButton id="export" class="button primary">Export</CommandButton>
</header>

<style>
  /* A tool may have no options. */
  .before-options:not(:has(+ :global(* > *))) {
    display: none;
  }

  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: 44px;
    padding: 0 8px;
    background: var(--panel);
  }

  .modes :global(button) {
    width: 64px;
    height: var(--row);
  }

  header :global(.worded) {
    width: auto;
    padding: 0 7px;
    font-weight: 500;
  }

  /* In a narrow window the words are left to screen readers and tooltips. */
  @media (width < 1260px) {
    .word {
      position: absolute;
      clip-path: inset(50%);
    }
  }

  @media (width < 1040px) {
    header :global(.rare) {
      display: none;
    }
  }

  @media (width < 1500px) {
    .spare {
      position: absolute;
      clip-path: inset(50%);
    }
    .late {
      display: none;
    }
  }
</style>
