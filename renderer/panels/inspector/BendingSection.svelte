<!-- The way from a slot's art to its mesh and weights. -->
<script lang="ts">
  import { get } from '../../../shared/model/query'
  import type { Part } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import CommandButton from '../../ui/CommandButton.svelte'
  import Actions from './Actions.svelte'
  import CutOffNote from './CutOffNote.svelte'
  import KeyButton from './KeyButton.svelte'
  import Row from './Row.svelte'
  import Section from './Section.svelte'
  import ThingLink from './ThingLink.svelte'

  let { editor, parts }: { editor: Editor; parts: readonly Part[] } = $props()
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
        {#each mesh.bones as { bone } (bone)}<ThingLink {editor} thing={get(editor.project.bones, bone)} />{/each}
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
