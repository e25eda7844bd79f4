<!-- Buttons that make or edit the mesh and the weights of a slot's art. -->
<script lang="ts">
  import { get } from '../../../../shared/model/query'
  import type { Part } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import Actions from '../../../ui/layout/Actions.svelte'
  import Row from '../../../ui/layout/Row.svelte'
  import Section from '../../../ui/layout/Section.svelte'
  import CommandButton from '../../common/CommandButton.svelte'
  import KeyButton from '../fields/KeyButton.svelte'
  import ThingLink from '../fields/ThingLink.svelte'
  import CutOffNote from './CutOffNote.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'selection' | 'playback' | 'art'
  >

  let { editor, parts }: { editor: Context; parts: readonly Part[] } = $props()
  const mesh = $derived(parts.length === 1 && parts[0].type === 'mesh' ? parts[0] : undefined)
</script>

{#if mesh && editor.mode === 'animate'}
  <Section title="Mesh">
    <Row label="Deform">
      <CommandButton id="tool.mesh" class="button small">Move vertices</CommandButton>
      <span class="spacer"></span>
      <KeyButton {editor} targets={[mesh.id]} properties={['deform']} />
    </Row>
  </Section>
{:else if editor.mode === 'rig'}
  <Section title="Bending">
    {#if mesh && mesh.bones.length > 0}
      <Actions>
        {#each mesh.bones as { bone } (bone)}<ThingLink
            selection={editor.selection}
            thing={get(editor.project.bones, bone)}
          />{/each}
      </Actions>
    {/if}
    {#if mesh}<CutOffNote {editor} {mesh} />{/if}
    <Actions>
      {#if mesh?.bones.length}
        <CommandButton id="tool.weights" class="button">Paint weights</CommandButton>
      {:else}
        <CommandButton id="makeBendable" class="button">Make bendable</CommandButton>
      {/if}
      {#if mesh}
        <CommandButton id="tool.mesh" class="button">Edit mesh</CommandButton>
      {:else}
        <CommandButton id="makeMesh" class="button">Make mesh</CommandButton>
      {/if}
    </Actions>
  </Section>
{/if}
