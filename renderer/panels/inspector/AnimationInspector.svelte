<script lang="ts">
  import type { Animation } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import { setName } from '../../editor/thing-edits'
  import CommandButton from '../../ui/CommandButton.svelte'
  import CommandCheckbox from '../../ui/CommandCheckbox.svelte'
  import TextField from '../../ui/TextField.svelte'
  import Row from './Row.svelte'
  import Section from './Section.svelte'

  let { editor, animation }: { editor: Editor; animation: Animation } = $props()
</script>

<Section title="Animation">
  <Row label="Name">
    <TextField label="Animation name" value={animation.name} oncommit={(name) => setName(editor, animation.id, name)} />
  </Row>
  <Row label="Loop"><CommandCheckbox id="loop" label="Plays round and round" /></Row>
</Section>

{#if /walk|run/i.test(animation.name)}
  <Section title="To make a walk">
    <p class="muted">Pose the first step, select its keys and copy them. Then go to the middle frame.</p>
    <CommandButton id="pasteSwapped" class="button">Paste mirrored: swap limbs</CommandButton>
    <CommandButton id="closeLoop" class="button">Close the loop</CommandButton>
    <p class="muted">Last, select all the keys and smooth them.</p>
  </Section>
{/if}
