<script lang="ts">
  import { LOWER_TABS, UPPER_TABS, type Editor } from '../editor/editor.svelte'
  import CommandButton from '../ui/CommandButton.svelte'
  import IconButton from '../ui/IconButton.svelte'
  import { icons } from '../ui/icons'
  import Sized from '../ui/Sized.svelte'
  import Tabs from '../ui/Tabs.svelte'
  import ArtPanel from './art/ArtPanel.svelte'
  import Carried from './art/Carried.svelte'
  import { Carry } from './art/carry.svelte'
  import DrawOrder from './DrawOrder.svelte'
  import History from './History.svelte'
  import Inspector from './inspector/Inspector.svelte'
  import KeyButton from './inspector/KeyButton.svelte'
  import Outliner from './Outliner.svelte'
  import Skins from './Skins.svelte'
  import StatusBar from './StatusBar.svelte'
  import Timeline from './timeline/Timeline.svelte'
  import Toolbar from './Toolbar.svelte'
  import Viewport from './Viewport.svelte'

  let { editor, busy }: { editor: Editor; busy: boolean } = $props()
  const carry = $derived(new Carry(editor))
  const { mode } = $derived(editor)
  const { tabs } = $derived(editor.preferences.values)
  const upper = $derived(UPPER_TABS.find((tab) => tab === tabs.upper) ?? UPPER_TABS[0])
  const lower = $derived(LOWER_TABS.find((tab) => tab === tabs.lower) ?? LOWER_TABS[0])
  /** In a low window, the timeline would leave the outliner no room beside the art. */
  const folds = $state({ rig: false, animate: innerHeight < 1000 })
  const BUTTONS = { Art: ['reloadArt', 'addArt'], Skins: ['skinFromFolder', 'newSkin'] } as const
  const folded = $derived(folds[mode])
</script>

{#snippet lowerBar()}
  <div class="panel-bar">
    <Tabs tabs={LOWER_TABS} current={lower} onchange={(tab) => ((folds[mode] = false), editor.showTab(tab))} />
    <span class="spacer"></span>
    {#each folded ? [] : BUTTONS[lower] as id (id)}<CommandButton {id} class="icon-button small" />{/each}
    <IconButton
      icon={folded ? icons.earlier : icons.expanded}
      label={folded ? 'Unfold this panel' : 'Fold this panel'}
      onclick={() => (folds[mode] = !folded)}
    />
  </div>
{/snippet}

<div class="workbench" inert={busy}>
  <Toolbar {editor} />
  <main>
    <Sized name="left panels" edge="right" initial={264} min={200} share={0.35}>
      <section class="panel" aria-label="Rig">
        <div class="panel-bar">
          <Tabs
            tabs={UPPER_TABS}
            current={upper}
            onchange={(tab) => editor.showTab(tab)}
          />{#if upper === 'Draw order'}<span class="spacer"></span><span class="key">
              <KeyButton {editor} targets={['slots']} properties={['order']} />
            </span>{/if}
        </div>
        {#if upper === 'Outliner'}
          <Outliner {editor} hovered={carry.row} />
        {:else if upper === 'Draw order'}
          <DrawOrder {editor} hovered={carry.row} />
        {:else}
          <History {editor} />
        {/if}
      </section>
      {#if folded}
        <div class="folded">{@render lowerBar()}</div>
      {:else}
        <Sized name="art panel" edge="top" min={120} share={0.8}>
          <section class="panel" aria-label="Art and skins">
            {@render lowerBar()}
            {#if lower === 'Art'}<ArtPanel {editor} {carry} />{:else}<Skins {editor} />{/if}
          </section>
        </Sized>
      {/if}
    </Sized>
    <Viewport {editor} />
    <Sized name="inspector" edge="left" initial={280} min={256} share={0.35}><Inspector {editor} /></Sized>
  </main>
  {#if editor.mode === 'animate' && editor.playback.animation}
    <Sized name="timeline" edge="top" percent={36} min={140} share={0.65}>
      <Timeline {editor} animation={editor.playback.animation} />
    </Sized>
  {/if}
  <StatusBar {editor} hint={carry.hint} />
  <Carried {carry} />
</div>

<style>
  .workbench,
  main {
    display: flex;
    gap: 1px;
  }

  .workbench {
    flex-direction: column;
    height: 100%;
    transition: opacity 0.2s;
  }

  .folded {
    background: var(--panel);
  }

  .key {
    margin-right: 6px;
  }

  [inert] {
    opacity: 0.4;
  }

  main {
    flex: 1;
    min-height: 0;
  }
</style>
