<script lang="ts">
  import type { EditorContext } from '../editor/context'
  import { LOWER_TABS, UPPER_TABS } from '../editor/state/panels.svelte'
  import IconButton from '../ui/IconButton.svelte'
  import { icons } from '../ui/icons'
  import Tabs from '../ui/layout/Tabs.svelte'
  import { ArtDrag } from './art/art-drag.svelte'
  import ArtPanel from './art/ArtPanel.svelte'
  import DraggedArt from './art/DraggedArt.svelte'
  import CommandButton from './common/CommandButton.svelte'
  import Sized from './common/Sized.svelte'
  import KeyButton from './inspector/fields/KeyButton.svelte'
  import Inspector from './inspector/Inspector.svelte'
  import DrawOrder from './lists/DrawOrder.svelte'
  import History from './lists/History.svelte'
  import Outliner from './lists/Outliner.svelte'
  import Skins from './lists/Skins.svelte'
  import Viewport from './stage/Viewport.svelte'
  import StatusBar from './StatusBar.svelte'
  import Timeline from './timeline/Timeline.svelte'
  import Toolbar from './toolbar/Toolbar.svelte'

  let { editor, busy }: { editor: EditorContext; busy: boolean } = $props()
  const artDrag = $derived(new ArtDrag(editor))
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
    <Tabs tabs={LOWER_TABS} current={lower} onchange={(tab) => ((folds[mode] = false), editor.panels.showTab(tab))} />
    <span class="spacer"></span>
    {#each folded ? [] : BUTTONS[lower] as id (id)}<CommandButton {id} class="icon-button small" />{/each}
    <IconButton
      icon={folded ? icons.earlier : icons.expanded}
      label={folded ? 'Unfold this panel' : 'Fold this panel'}
      onclick={() => (folds[mode] = !folded)}
    />
  </div>
{/snippet}

<div class="window" inert={busy}>
  <Toolbar {editor} />
  <main>
    <Sized name="left panels" edge="right" initial={264} min={200} share={0.35}>
      <section class="panel" aria-label="Rig">
        <div class="panel-bar">
          <Tabs
            tabs={UPPER_TABS}
            current={upper}
            onchange={(tab) => editor.panels.showTab(tab)}
          />{#if upper === 'Draw order'}<span class="spacer"></span><span class="key">
              <KeyButton {editor} targets={['slots']} properties={['order']} />
            </span>{/if}
        </div>
        {#if upper === 'Outliner'}
          <Outliner {editor} hovered={artDrag.row} />
        {:else if upper === 'Draw order'}
          <DrawOrder {editor} hovered={artDrag.row} />
        {:else}
          <History document={editor.document} />
        {/if}
      </section>
      {#if folded}
        <div class="folded">{@render lowerBar()}</div>
      {:else}
        <Sized name="art panel" edge="top" min={120} share={0.8}>
          <section class="panel" aria-label="Art and skins">
            {@render lowerBar()}
            {#if lower === 'Art'}<ArtPanel {editor} {artDrag} />{:else}<Skins {editor} />{/if}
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
  <StatusBar {editor} hint={artDrag.hint} />
  <DraggedArt {artDrag} />
</div>

<style>
  .window,
  main {
    display: flex;
    gap: 1px;
  }

  .window {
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
