<script lang="ts">
  import { counted } from '../../../shared/text'
  import Thumbnail from '../../ui/list/Thumbnail.svelte'
  import type { ArtDrag } from './art-drag.svelte'

  let { artDrag }: { artDrag: ArtDrag } = $props()
</script>

{#if artDrag.held && !artDrag.held.previewed}
  {@const { pictures, client } = artDrag.held}
  <div style:translate="{client.x + 12}px {client.y + 12}px">
    <Thumbnail hash={pictures[0].hash} size={28} />
    {pictures.length > 1 ? counted(pictures.length, 'image') : pictures[0].name}
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 40;
    top: 0;
    left: 0;
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 4px 10px 4px 4px;
    border-radius: 7px;
    background: var(--raised);
    box-shadow: var(--shadow);
    pointer-events: none;
  }
</style>
