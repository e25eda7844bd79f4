<script lang="ts">
  import type { Attachment } from 'svelte/attachments'
  import type { ExportPreview } from '../../../shared/formats/preview'
  import type { Bitmap } from '../../../shared/image/bitmap'

  let { pictures, isStale }: { pictures: ExportPreview['pictures']; isStale: boolean } = $props()
  const columns = $derived(Math.ceil(Math.sqrt(pictures.length)))

  const drawing =
    ({ width, height, data }: Bitmap): Attachment<HTMLCanvasElement> =>
    (canvas) => {
      Object.assign(canvas, { width, height })
      canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0)
    }
</script>

<div class="pictures" role="group" aria-label="Preview" aria-busy={isStale} style:--columns={columns}>
  {#each pictures as { label, bitmap } (bitmap)}
    <figure>
      <div>
        <canvas
          class:small={Math.max(bitmap.width, bitmap.height) < 128}
          style:--ratio={bitmap.width / bitmap.height}
          {@attach drawing(bitmap)}
        ></canvas>
      </div>
      <figcaption class="muted ellipsis">{label}</figcaption>
    </figure>
  {/each}
</div>

<style>
  .pictures {
    display: grid;
    flex: 1;
    grid-auto-rows: minmax(0, 1fr);
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: 8px;
    min-height: 200px;
    padding: 12px;
    border-radius: var(--radius);
    background: var(--field);
  }

  [aria-busy='true'] figure {
    opacity: 0.4;
    transition: opacity 0.2s 0.1s;
  }

  figure {
    display: grid;
    grid-template-rows: minmax(0, 1fr) auto;
    gap: 4px;
    margin: 0;
    text-align: center;
  }

  figure div {
    display: grid;
    container-type: size;
    place-items: center;
  }

  canvas {
    width: min(100cqw, 100cqh * var(--ratio));
    background: repeating-conic-gradient(var(--raised) 0 25%, var(--panel) 0 50%) 0 0 / 16px 16px;
  }

  .small {
    image-rendering: pixelated;
  }
</style>
