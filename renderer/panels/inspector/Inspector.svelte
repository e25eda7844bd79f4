<script lang="ts">
  import { constraintKindOf } from '../../../shared/model/constraints'
  import { find, findThing, groupBy } from '../../../shared/model/query'
  import { counted } from '../../../shared/text'
  import type { Needs } from '../../editor/context'
  import { setName } from '../../editor/rig/thing-edits'
  import { constraintLookOf } from '../../kinds/constraints'
  import TextField from '../../ui/fields/TextField.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import CommandButton from '../common/CommandButton.svelte'
  import AnimationInspector from './AnimationInspector.svelte'
  import BoneInspector from './bones/BoneInspector.svelte'
  import ChecklistCard from './ChecklistCard.svelte'
  import ConstraintSettings from './constraints/ConstraintSettings.svelte'
  import KeysInspector from './keys/KeysInspector.svelte'
  import MeshToolInspector from './meshes/MeshToolInspector.svelte'
  import ProjectInspector from './ProjectInspector.svelte'
  import SlotInspector from './slots/SlotInspector.svelte'

  type Context = Needs<
    | 'name'
    | 'project'
    | 'posed'
    | 'mode'
    | 'moment'
    | 'document'
    | 'edits'
    | 'selection'
    | 'playback'
    | 'view'
    | 'art'
    | 'meshing'
    | 'tools'
    | 'panels'
    | 'checklist'
  >

  let { editor }: { editor: Context } = $props()
  const { project, selection, meshing } = $derived(editor)
  const bones = $derived(selection.ids.flatMap((id) => find(project.bones, id) ?? []))
  const slots = $derived(selection.ids.flatMap((id) => find(project.slots, id) ?? []))
  const constraints = $derived(selection.ids.flatMap((id) => find(project.constraints, id) ?? []))
  const thing = $derived(selection.ids.length === 1 ? findThing(project, selection.ids[0]) : undefined)

  const isLocked = $derived(selection.ids.length > 0 && selection.ids.every((id) => editor.view.locked.has(id)))

  // A value is typed for one frame, so the animation stops there.
  function holdForField({ target }: Event): void {
    if (target instanceof HTMLInputElement && !target.closest('[data-plays-on]')) editor.playback.holdStill()
  }
</script>

<aside class="panel" aria-label="Inspector">
  <div class="panel-bar">
    {#if meshing.isOn}
      <span class="kind"><Glyph icon={editor.tools.tool.icon} size={14} /></span>
      <h2 class="ellipsis spacer">{editor.tools.tool.name}{meshing.part && ` of ${meshing.part.name}`}</h2>
      <button class="button small" onclick={() => editor.tools.choose('select')}>Done</button>
    {:else if thing}
      <span class="kind">
        <Glyph
          icon={bones.length > 0 ? icons.bone : slots.length > 0 ? icons.image : constraintLookOf(constraints[0]).icon}
          size={14}
        />
      </span>
      <TextField label="Name" value={thing.name} oncommit={(name) => setName(editor, thing.id, name)} />
    {:else}
      <h2 class="ellipsis">{selection.ids.length > 0 ? `${selection.ids.length} selected` : editor.name}</h2>
    {/if}
  </div>
  {#if isLocked}
    <p class="notice">
      <Glyph icon={icons.lock} size={13} />Locked<span class="spacer"></span><CommandButton
        id="locked"
        class="button small"
      >
        Unlock
      </CommandButton>
    </p>
  {:else if meshing.isOn && meshing.part && editor.view.hidden.has(meshing.part.slot)}
    {@const { slot } = meshing.part}
    <p class="notice">
      <Glyph icon={icons.hidden} size={13} />Hidden<span class="spacer"></span>
      <button class="button small" onclick={() => editor.view.lift('hidden', [slot])}>Show</button>
    </p>
  {/if}
  <div class="body" inert={isLocked} onpointerdowncapture={holdForField} onfocusin={holdForField}>
    {#if editor.selection.keys.size > 0 && editor.playback.animation}<KeysInspector
        {editor}
        animation={editor.playback.animation}
      />{/if}
    {#if meshing.isOn}
      <MeshToolInspector {editor} />
    {:else if selection.ids.length > 0}
      {#if bones.length > 0}<BoneInspector {editor} {bones} />{/if}
      {#if slots.length > 0}<SlotInspector {editor} {slots} />{/if}
      {#each groupBy(constraints, ({ type }) => type) as [type, some] (type)}
        <ConstraintSettings
          {editor}
          constraints={some}
          title={thing ? constraintLookOf({ type }).title : counted(some.length, constraintKindOf({ type }).noun)}
        />
      {/each}
    {:else if editor.mode === 'rig'}
      <ProjectInspector {editor} />
    {:else if editor.selection.keys.size === 0 && editor.playback.animation}
      <AnimationInspector {editor} animation={editor.playback.animation} />
    {/if}
  </div>
  {#if editor.checklist.isShown}<ChecklistCard {editor} />{/if}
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

  .notice {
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
