<!-- Constraints that are all of one type. -->
<script lang="ts">
  import type { Component } from 'svelte'
  import type { Constraint, OfType } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import FollowSettings from './FollowSettings.svelte'
  import IkSettings from './IkSettings.svelte'
  import Section from './Section.svelte'
  import SpringSettings from './SpringSettings.svelte'

  type Settings<C> = Component<{ editor: Editor; constraints: readonly C[] }>

  const SETTINGS: { readonly [Type in Constraint['type']]: Settings<OfType<Constraint, Type>> } = {
    ik: IkSettings,
    follow: FollowSettings,
    spring: SpringSettings,
  }

  let { editor, constraints, title }: { editor: Editor; constraints: readonly Constraint[]; title: string } = $props()
  const Fields = $derived(SETTINGS[constraints[0].type] as Settings<Constraint>)
</script>

<Section {title}><Fields {editor} {constraints} /></Section>
