<script lang="ts">
  import type { Snippet } from 'svelte'
  import { betweenDrags, commandById, runCommand, stateOf, type CommandId } from '../../commands'
  import { shownShortcut } from '../../commands/keymap'
  import Glyph from '../../ui/Glyph.svelte'
  import type { Icon } from '../../ui/icons'
  import Tip from '../../ui/Tip.svelte'
  import { useStudio } from './studio-context'

  interface Props {
    id: CommandId
    class?: string
    icon?: Icon
    /** Shown beside the icon. */
    children?: Snippet
    /** Keeps the command's label as its name, for when what is shown is too short to tell. */
    named?: boolean
  }

  let { id, class: look = 'icon-button', icon, named = false, children: content }: Props = $props()
  const studio = useStudio()
  const command = $derived(commandById(id))
  const { label, enabled, checked } = $derived(betweenDrags(studio, () => stateOf(studio, command)))
  const shape = $derived(icon ?? command.icon)
  const shortcut = $derived(shownShortcut(studio, command))
</script>

<Tip text={label} {shortcut} onclick={() => runCommand(studio, id)}>
  {#snippet children(props)}
    <button
      {...props}
      class={look}
      aria-label={content && !named ? undefined : label}
      aria-pressed={checked}
      disabled={!enabled}
    >
      {#if shape}<Glyph icon={shape} size={content ? 14 : 16} />{/if}
      {@render content?.()}
    </button>
  {/snippet}
</Tip>
