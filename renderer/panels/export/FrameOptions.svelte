<!-- The rectangle of the world that pictures show. -->
<script lang="ts">
  import { boundsOf, pixelsRound } from '../../../shared/math/point'
  import { pointsOf } from '../../../shared/math/polygon'
  import type { ExportOptions } from '../../../shared/model/types'
  import type { StageState } from '../../editor/state/stage.svelte'
  import Checkbox from '../../ui/fields/Checkbox.svelte'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import Row from '../../ui/layout/Row.svelte'

  type Crop = NonNullable<ExportOptions['crop']>

  let { stage, crop, set }: { stage: StageState; crop: Crop | null; set: (crop: Crop | null) => void } = $props()

  const ROWS = [
    {
      name: 'Size',
      min: 1,
      fields: [
        [2, 'W', 'width'],
        [3, 'H', 'height'],
      ],
    },
    {
      name: 'Lower left',
      min: -Infinity,
      fields: [
        [0, 'X', 'left'],
        [1, 'Y', 'bottom'],
      ],
    },
  ] as const

  /** Round the rest pose's images with their clear margins, which for a sprite is the canvas that it was painted on. */
  function firstCrop(): Crop {
    const corners = stage
      .posedAt(null)
      .shownParts()
      .flatMap(({ vertices }) => pointsOf(vertices))
    return pixelsRound(boundsOf(corners) ?? { minX: -32, minY: 0, maxX: 32, maxY: 64 })
  }

  function change([left, bottom, width, height]: readonly number[]): void {
    set([left, bottom, width, height])
  }
</script>

<Row label="Frame">
  <Checkbox label="Fit all that is drawn" checked={crop === null} onchange={(fits) => set(fits ? null : firstCrop())} />
</Row>
{#if crop}
  {#each ROWS as { name, min, fields } (name)}
    <Row label={name}>
      {#each fields as [place, prefix, side] (side)}
        <NumberField
          label="Frame’s {side}"
          {prefix}
          {min}
          value={crop[place]}
          edit={{ commit: (value) => change(crop.with(place, Math.round(value))) }}
        />
      {/each}
    </Row>
  {/each}
{/if}
