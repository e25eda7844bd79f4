<script lang="ts">
  import type { Animation } from '../../../shared/model/types'
  import type { Needs } from '../../editor/context'
  import { setName } from '../../editor/rig/thing-edits'
  import TextField from '../../ui/fields/TextField.svelte'
  import Row from '../../ui/layout/Row.svelte'
  import Section from '../../ui/layout/Section.svelte'
  import CommandButton from '../common/CommandButton.svelte'
  import CommandCheckbox from '../common/CommandCheckbox.svelte'

  let { editor, animation }: { editor: Needs<'edits'>; animation: Animation } = $props()
</script>

<Section title="Animation">
  <Row label="Name">
    <TextField label="Animation name" value={animation.name} oncommit={(name) => setName(editor, animation.id, name)} />
  </Row>
  <Row label="Loop"><CommandCheckbox id="loop" label="Repeats" /></Row>
</Section>

{#if /walk|run/i.test(animation.name)}
  <Section title="To make a walk">
    <p class="muted">Pose the first step, select its keys and copy them. Then go to the middle frame.</p>
    <CommandButton id="pasteSwapped" class="button">Paste mirrored: swap limbs</CommandButton>
    <CommandButton id="closeLoop" class="button">Close the loop</CommandButton>
    <p class="muted">Last, select all the keys and smooth them.</p>
  </Section>
{/if}
