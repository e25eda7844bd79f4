<script lang="ts">
  import Row from '../../ui/layout/Row.svelte'

  let { folder, onchoose }: { folder: string; onchoose: () => void } = $props()
</script>

<Row label="Folder">
  <span class="ellipsis"><bdi>{folder}</bdi></span>
  <button class="button small" onclick={onchoose}>Choose…</button>
</Row>

<style>
  /* A long path loses its start, not its end. */
  span {
    margin-right: 4px;
    direction: rtl;
    text-align: left;
  }
</style>
