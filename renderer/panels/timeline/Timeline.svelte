<script lang="ts">
  import type { Animation } from '../../../shared/model/types'
  import { ANIMATION_MENU } from '../../commands/menus'
  import type { Needs } from '../../editor/context'
  import { deleteThings } from '../../editor/rig/deleting'
  import { icons } from '../../ui/icons'
  import List from '../../ui/list/List.svelte'
  import CommandButton from '../common/CommandButton.svelte'
  import CommandMenu from '../common/CommandMenu.svelte'
  import { renamingIn } from '../common/rows'
  import Sized from '../common/Sized.svelte'
  import KeyArea from './KeyArea.svelte'
  import PreviewPanel from './PreviewPanel.svelte'
  import Transport from './Transport.svelte'

  type Context = Needs<
    | 'project'
    | 'document'
    | 'edits'
    | 'selection'
    | 'playback'
    | 'camera'
    | 'meshing'
    | 'tools'
    | 'timeline'
    | 'preview'
    | 'panels'
    | 'preferences'
  >

  let { editor, animation }: { editor: Context; animation: Animation } = $props()
  const rows = $derived(
    editor.document.committed.animations.map(({ id, name, duration }) => ({ id, name, duration, icon: icons.film })),
  )
</script>

<div class="timeline">
  <Sized name="animations" edge="right" initial={168} min={140} share={0.3}>
    <section class="panel">
      <div class="panel-bar">
        <h2>Animations</h2>
        <span class="spacer"></span>
        <CommandButton id="newAnimation" class="icon-button small" />
      </div>
      <CommandMenu items={ANIMATION_MENU}>
        <List
          noteOf={({ duration }) => `${duration.toFixed(1)} s`}
          label="Animations"
          {rows}
          leavesArrowKeys
          ondelete={editor.selection.keys.size > 0 ? undefined : () => deleteThings(editor, [animation.id])}
          selected={[animation.id]}
          onselect={(ids) => editor.playback.chooseAnimation(ids.at(-1) ?? animation.id)}
          onactivate={({ id }) => (editor.panels.renaming = id)}
          renaming={renamingIn(editor)}
        />
      </CommandMenu>
    </section>
  </Sized>
  <section class="panel" aria-label="Timeline">
    <Transport {editor} {animation} />
    {#if editor.timeline.tab === 'Preview'}<PreviewPanel {editor} />{:else}<KeyArea {editor} {animation} />{/if}
  </section>
</div>

<style>
  .timeline {
    display: flex;
    flex: 1;
    gap: 1px;
    min-height: 0;
  }

  span {
    white-space: nowrap;
  }
</style>
