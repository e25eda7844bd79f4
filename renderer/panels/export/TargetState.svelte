<!-- The sign of an export target's state. -->
<script lang="ts">
  import type { TargetStatus } from '../../../shared/bridge'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'

  let { state }: { state: TargetStatus['state'] } = $props()
  const ICONS = { current: icons.ok, working: icons.reload, failed: icons.error, 'out of date': icons.record }
</script>

<span data-state={state}><Glyph icon={ICONS[state]} size={13} /></span>

<style>
  span {
    display: flex;
    flex: none;
  }

  [data-state='current'] {
    color: var(--ik);
  }

  [data-state='working'] {
    color: var(--accent-text);
  }

  [data-state='failed'] {
    color: var(--danger);
  }
</style>
