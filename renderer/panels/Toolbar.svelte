<script lang="ts">
  import type { Editor } from '../editor/editor.svelte'
  import { TOOLS } from '../tools/all'
  import CommandButton from '../ui/CommandButton.svelte'
  import { icons } from '../ui/icons'

  let { editor }: { editor: Editor } = $props()
</script>

<header role="toolbar" aria-label="Tools">
  <div class="segments modes" role="group" aria-label="Mode">
    <CommandButton id="mode.rig" class="">Rig</CommandButton>
    <CommandButton id="mode.animate" class="">Animate</CommandButton>
  </div>
  <span class="divider"></span>
  {#each TOOLS.filter(({ modes }) => modes.includes(editor.mode)) as { id, name } (id)}
    <CommandButton id="tool.{id}" class="icon-button worded">{name}</CommandButton>
  {/each}
  <span class="divider"></span>
  {#if editor.mode === 'rig'}
    <CommandButton id="addIk" class="icon-button worded">Add IK</CommandButton>
  {:else}
    <CommandButton id="keyPose" class="icon-button worded">Key</CommandButton>
    <CommandButton id="closeLoop" class="icon-button worded" icon={icons.closeLoop}>Close loop</CommandButton>
  {/if}
  <span class="spacer"></span>
  <CommandButton id="undo" />
  <CommandButton id="redo" />
  <span class="divider"></span>
  <CommandButton id="export" class="button primary">Export</CommandButton>
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    height: 44px;
    padding: 0 8px;
    background: var(--panel);
  }

  .modes :global(button) {
    width: 76px;
    height: var(--row);
  }

  header :global(.worded) {
    width: auto;
    padding: 0 10px 0 8px;
    font-weight: 500;
  }
</style>
