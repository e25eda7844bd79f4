<script lang="ts">
  import type { Icon } from './icons'

  let { icon: Shape, size = 16 }: { icon: Icon; size?: number } = $props()
</script>

{#if typeof Shape === 'string'}
  <svg width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
    <path
      d={Shape}
      fill="none"
      stroke="currentColor"
      stroke-width="1.75"
      stroke-linecap="round"
      stroke-linejoin="round"
    />
  </svg>
{:else}
  <Shape {size} strokeWidth={1.75} aria-hidden="true" />
{/if}
