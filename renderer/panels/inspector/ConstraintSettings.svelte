<!-- Constraints that are all of one type. -->
<script lang="ts">
  import { isIk } from '../../../shared/model/constraints/ik'
  import type { Constraint } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import FollowSettings from './FollowSettings.svelte'
  import IkSettings from './IkSettings.svelte'
  import Section from './Section.svelte'
  import SpringSettings from './SpringSettings.svelte'

  let { editor, constraints, title }: { editor: Editor; constraints: readonly Constraint[]; title: string } = $props()
  const chains = $derived(constraints.filter(isIk))
  const follows = $derived(constraints.filter((constraint) => constraint.type === 'follow'))
  const springs = $derived(constraints.filter((constraint) => constraint.type === 'spring'))
</script>

<Section {title}>
  {#if chains.length > 0}<IkSettings {editor} {chains} />{/if}
  {#if follows.length > 0}<FollowSettings {editor} {follows} />{/if}
  {#if springs.length > 0}<SpringSettings {editor} {springs} />{/if}
</Section>
