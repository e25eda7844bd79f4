<script lang="ts">
  import type { Animation } from '../../../shared/model/types'
  import { deleteThings } from '../../editor/commands/edit'
  import { ANIMATION_MENU } from '../../editor/commands/menus'
  import type { Editor } from '../../editor/editor.svelte'
  import CommandButton from '../../ui/CommandButton.svelte'
  import CommandMenu from '../../ui/CommandMenu.svelte'
  import { icons } from '../../ui/icons'
  import List from '../../ui/List.svelte'
  import Sized from '../../ui/Sized.svelte'
  import { renamingIn } from '../rows'
  import KeyArea from './KeyArea.svelte'
  import PreviewPanel from './PreviewPanel.svelte'
  import Transport from './Transport.svelte'

  let { editor, animation }: { editor: Editor; animation: Animation } = $props()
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
          shy
          ondelete={editor.keys.size > 0 ? undefined : () => deleteThings(editor, [animation.id])}
          selected={[animation.id]}
          onselect={(ids) => editor.chooseAnimation(ids.at(-1) ?? animation.id)}
          onactivate={({ id }) => (editor.renaming = id)}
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
