<!-- Constraints that are all of one type. -->
<script lang="ts">
  import type { Component } from 'svelte'
  import type { Constraint, OfType } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import Section from '../../../ui/layout/Section.svelte'
  import FollowSettings from './FollowSettings.svelte'
  import IkSettings from './IkSettings.svelte'
  import SpringSettings from './SpringSettings.svelte'

  type Context = Needs<
    'project' | 'posed' | 'mode' | 'moment' | 'document' | 'edits' | 'selection' | 'playback' | 'tools'
  >

  type Settings<C> = Component<{ editor: Context; constraints: readonly C[] }>

  const SETTINGS: { readonly [Type in Constraint['type']]: Settings<OfType<Constraint, Type>> } = {
    ik: IkSettings,
    follow: FollowSettings,
    spring: SpringSettings,
  }

  let { editor, constraints, title }: { editor: Context; constraints: readonly Constraint[]; title: string } = $props()
  const Fields = $derived(SETTINGS[constraints[0].type] as Settings<Constraint>)
</script>

<Section {title}><Fields {editor} {constraints} /></Section>
