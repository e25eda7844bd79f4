<!-- A square for saturation and brightness, and a strip for hue. -->
<script lang="ts">
  import { clamp } from '../../../shared/math/scalar'
  import { channelsOf, fromHsv, hexOf, toHsv, type Triple } from '../colour'
  import { trackDrag } from '../drag'
  import type { FieldEdit } from './field-edit'

  let { value, edit }: { value: string; edit: FieldEdit<string> } = $props()
  /** Greys have no hue and black no saturation, so the place last picked is kept while it gives the value. */
  let picked = $state.raw<Triple | null>(null)
  const hsv = $derived(picked && hexOf(fromHsv(picked)) === value ? picked : toHsv(channelsOf(value)))

  type Place = (x: number, y: number) => Triple
  const inSquare: Place = (x, y) => [hsv[0], x, 1 - y]
  const onStrip: Place = (x) => [x, hsv[1], hsv[2]]

  function pick(to: Triple): string {
    picked = to
    return hexOf(fromHsv(to))
  }

  function drag(start: PointerEvent & { currentTarget: HTMLElement }, place: Place): void {
    if (start.button !== 0) return
    const { left, top, width, height } = start.currentTarget.getBoundingClientRect()
    const colourAt = ({ clientX, clientY }: PointerEvent): string =>
      pick(place(clamp((clientX - left) / width, 0, 1), clamp((clientY - top) / height, 0, 1)))
    edit.preview(colourAt(start))
    trackDrag(start, {
      slip: 0,
      move: (event) => edit.preview(colourAt(event)),
      end: (event) => edit.commit(colourAt(event)),
      cancel: edit.cancel,
    })
  }

  function step(event: KeyboardEvent, place: Place, x: number, y = 0): void {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key]
    if (!way) return
    event.preventDefault()
    edit.commit(pick(place(clamp(x + way[0] / 50, 0, 1), clamp(y + way[1] / 50, 0, 1))))
  }
</script>

<div
  class="square"
  role="slider"
  tabindex="0"
  aria-label="Saturation and brightness"
  aria-valuenow={Math.round(hsv[1] * 100)}
  style:background-color={hexOf(fromHsv([hsv[0], 1, 1]))}
  onpointerdown={(event) => drag(event, inSquare)}
  onkeydown={(event) => step(event, inSquare, hsv[1], 1 - hsv[2])}
>
  <span style:left="{hsv[1] * 100}%" style:top="{100 - hsv[2] * 100}%"></span>
</div>
<div
  class="strip"
  role="slider"
  tabindex="0"
  aria-label="Hue"
  aria-valuemax="360"
  aria-valuenow={Math.round(hsv[0] * 360)}
  onpointerdown={(event) => drag(event, onStrip)}
  onkeydown={(event) => step(event, onStrip, hsv[0])}
>
  <span style:left="{hsv[0] * 100}%"></span>
</div>

<style>
  div {
    position: relative;
    border-radius: var(--radius);
    cursor: crosshair;
    touch-action: none;
  }

  .square {
    height: 140px;
    background-image: linear-gradient(transparent, #000), linear-gradient(to right, #fff, transparent);
  }

  .strip {
    height: 12px;
    margin-block: 4px;
    background: linear-gradient(to right, #f00, #ff0, #0f0, #0ff, #00f, #f0f, #f00);
  }

  span {
    position: absolute;
    top: 50%;
    width: 12px;
    height: 12px;
    border: 2px solid #fff;
    border-radius: 50%;
    box-shadow: 0 0 0 1px #00000080;
    translate: -50% -50%;
  }
</style>
