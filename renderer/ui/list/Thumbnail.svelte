<script lang="ts">
  import { thumbnailUrl } from '../../../shared/bridge'

  let { hash, size }: { hash: string; size: number } = $props()
</script>

<img src={thumbnailUrl(hash)} alt="" width={size} height={size} loading="lazy" />

<style>
  img {
    flex: none;
    padding: 1px;
    border-radius: 3px;
    background: #666971;
    object-fit: contain;
  }
</style>
