<script lang="ts">
  import { find } from '../../../shared/model/query'
  import { counted } from '../../../shared/text'
  import type { Editor } from '../../editor/editor.svelte'
  import { setName } from '../../editor/thing-edits'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import TextField from '../../ui/TextField.svelte'
  import BoneInspector from './BoneInspector.svelte'
  import IkSettings from './IkSettings.svelte'
  import ProjectInspector from './ProjectInspector.svelte'
  import Section from './Section.svelte'
  import SlotInspector from './SlotInspector.svelte'

  let { editor }: { editor: Editor } = $props()
  const { project, selection } = $derived(editor)
  const bone = $derived(find(project.bones, selection.at(-1)))
  const slot = $derived(find(project.slots, selection.at(-1)))
  const ik = $derived(find(project.constraints, selection.at(-1)))
  const thing = $derived(bone ?? slot ?? ik)

  // A value is typed for one frame, so the animation stops there.
  function holdForField({ target }: Event): void {
    if (target instanceof HTMLInputElement) editor.holdStill()
  }
</script>

<aside class="panel" aria-label="Inspector">
  <div class="panel-bar">
    {#if thing}
      <span class="kind"><Glyph icon={bone ? icons.bone : slot ? icons.image : icons.ik} size={14} /></span>
      <TextField label="Name" value={thing.name} oncommit={(name) => setName(editor, thing.id, name)} />
    {:else}
      <h2 class="ellipsis">{editor.name}</h2>
    {/if}
  </div>
  <div class="body" onpointerdowncapture={holdForField} onfocusin={holdForField}>
    {#if selection.length > 1}
      <Section>
        <p class="muted">
          Dragging also changes {counted(selection.length - 1, 'other')}. These fields change this one alone.
        </p>
      </Section>
    {/if}
    {#if bone}
      <BoneInspector {editor} {bone} />
    {:else if slot}
      <SlotInspector {editor} {slot} />
    {:else if ik}
      <Section title="IK"><IkSettings {editor} {ik} /></Section>
    {:else}
      <ProjectInspector {editor} />
    {/if}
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

  .body {
    overflow: hidden auto;
  }
</style>
