<script lang="ts">
  import { find, findThing } from '../../../shared/model/query'
  import { counted } from '../../../shared/text'
  import type { Editor } from '../../editor/editor.svelte'
  import { setName } from '../../editor/thing-edits'
  import CommandButton from '../../ui/CommandButton.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import TextField from '../../ui/TextField.svelte'
  import AnimationInspector from './AnimationInspector.svelte'
  import BoneInspector from './BoneInspector.svelte'
  import IkSettings from './IkSettings.svelte'
  import KeysInspector from './KeysInspector.svelte'
  import ProjectInspector from './ProjectInspector.svelte'
  import Section from './Section.svelte'
  import SlotInspector from './SlotInspector.svelte'

  let { editor }: { editor: Editor } = $props()
  const { project, selection } = $derived(editor)
  const bones = $derived(selection.flatMap((id) => find(project.bones, id) ?? []))
  const slots = $derived(selection.flatMap((id) => find(project.slots, id) ?? []))
  const chains = $derived(selection.flatMap((id) => find(project.constraints, id) ?? []))
  const thing = $derived(selection.length === 1 ? findThing(project, selection[0]) : undefined)

  const isLocked = $derived(selection.length > 0 && selection.every((id) => editor.view.locked.has(id)))

  // A value is typed for one frame, so the animation stops there.
  function holdForField({ target }: Event): void {
    if (target instanceof HTMLInputElement) editor.holdStill()
  }
</script>

<aside class="panel" aria-label="Inspector">
  <div class="panel-bar">
    {#if thing}
      <span class="kind">
        <Glyph icon={bones.length > 0 ? icons.bone : slots.length > 0 ? icons.image : icons.ik} size={14} />
      </span>
      <TextField label="Name" value={thing.name} oncommit={(name) => setName(editor, thing.id, name)} />
    {:else}
      <h2 class="ellipsis">{selection.length > 0 ? `${selection.length} selected` : editor.name}</h2>
    {/if}
  </div>
  {#if isLocked}
    <p class="locked">
      <Glyph icon={icons.lock} size={13} />Locked<span class="spacer"></span><CommandButton
        id="locked"
        class="button small"
      >
        Unlock
      </CommandButton>
    </p>
  {/if}
  <div class="body" inert={isLocked} onpointerdowncapture={holdForField} onfocusin={holdForField}>
    {#if editor.keys.size > 0 && editor.playback.animation}<KeysInspector
        {editor}
        animation={editor.playback.animation}
      />{/if}
    {#if bones.length > 0}<BoneInspector {editor} {bones} />{/if}
    {#if slots.length > 0}<SlotInspector {editor} {slots} />{/if}
    {#if chains.length > 0}
      <Section title={thing ? 'IK' : counted(chains.length, 'IK chain')}><IkSettings {editor} {chains} /></Section>
    {/if}
    {#if selection.length + editor.keys.size === 0}{#if editor.mode === 'animate' && editor.playback.animation}<AnimationInspector
          {editor}
          animation={editor.playback.animation}
        />{:else}<ProjectInspector {editor} />{/if}{/if}
  </div>
</aside>

<style>
  .panel-bar {
    padding-right: 12px;
  }

  .kind {
    display: flex;
    padding: 0 4px 0 6px;
    color: var(--muted);
  }

  .locked {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
  }

  [inert] {
    opacity: 0.5;
  }

  .body {
    overflow: hidden auto;
  }
</style>
