<script lang="ts">
  import type { PreviewPicture } from '../../../shared/formats/preview'
  import { playing } from './playing'

  let { pictures, isStale, isCrisp }: { pictures: readonly PreviewPicture[]; isStale: boolean; isCrisp: boolean } =
    $props()
  const columns = $derived(Math.ceil(Math.sqrt(pictures.length)))
  /** In pixels. Pictures below this size are shown enlarged. */
  const small = $derived(isCrisp ? 512 / columns : 128)
</script>

<div class="pictures" role="group" aria-label="Preview" aria-busy={isStale} style:--columns={columns}>
  {#each pictures as picture (picture)}
    {@const { width, height } = picture.frames[0]}
    <figure>
      <canvas class:small={Math.max(width, height) < small} style:--ratio={width / height} {@attach playing(picture)}
      ></canvas>
      <figcaption class="muted ellipsis">{picture.label}</figcaption>
    </figure>
  {/each}
  {#if isStale}<p class="busy">Making the preview…</p>{/if}
</div>

<style>
  .pictures {
    position: relative;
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

  .busy {
    position: absolute;
    top: 50%;
    left: 50%;
    display: flex;
    gap: 8px;
    align-items: center;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--raised);
    translate: -50% -50%;
  }

  .busy::before {
    width: 14px;
    height: 14px;
    box-sizing: border-box;
    border: 2px solid var(--accent);
    border-right-color: transparent;
    border-radius: 50%;
    content: '';
  }

  @media (prefers-reduced-motion: no-preference) {
    .busy::before {
      animation: turn 0.8s linear infinite;
    }
  }

  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }

  figure {
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 4px;
    margin: 0;
    container-type: size;
  }

  figcaption {
    flex: none;
    max-width: 100%;
  }

  /* The caption takes the rest of the height. */
  canvas {
    width: min(100cqw, (100cqh - 24px) * var(--ratio));
    background: repeating-conic-gradient(var(--raised) 0 25%, var(--panel) 0 50%) 0 0 / 16px 16px;
  }

  .small {
    image-rendering: pixelated;
  }
</style>
