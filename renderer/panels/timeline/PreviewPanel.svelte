<script lang="ts">
  import type { Needs } from '../../editor/context'
  import Dropdown from '../../ui/fields/Dropdown.svelte'
  import NumberField from '../../ui/fields/NumberField.svelte'
  import Segments from '../../ui/fields/Segments.svelte'
  import Glyph from '../../ui/Glyph.svelte'
  import { icons } from '../../ui/icons'
  import Row from '../../ui/layout/Row.svelte'

  let { editor }: { editor: Needs<'document' | 'preview'> } = $props()
  const { preview } = $derived(editor)
  const { from, to, fade, layer, weight, additive } = $derived(preview.settings)
  const animations = $derived(editor.document.committed.animations.map(({ id, name }) => ({ value: id, label: name })))
  const NONE = ' '
  const MODES = [
    { value: false, label: 'Replace' },
    { value: true, label: 'Add' },
  ]
</script>

<div class="preview">
  <section aria-label="Transition">
    <h3>Transition</h3>
    <Row label="From">
      <Dropdown
        label="From"
        value={from?.id}
        options={animations}
        onchange={(id) => preview.choose({ from: id, to: to?.id })}
      />
    </Row>
    <Row label="To">
      <Dropdown label="To" value={to?.id} options={animations} onchange={(id) => preview.choose({ to: id })} />
    </Row>
    <Row label="Fade">
      <NumberField
        label="Fade"
        unit="s"
        value={fade}
        step={0.01}
        min={0}
        max={10}
        edit={{ commit: (value) => preview.choose({ fade: value }) }}
      />
      <button class="button small" onclick={() => preview.swap()}><Glyph icon={icons.swap} size={14} />Fade now</button>
    </Row>
    <div class="meter" role="meter" aria-label="Share of {to?.name}" aria-valuenow={Math.round(preview.share * 100)}>
      <span class="ellipsis">{from?.name}</span>
      <div><span style:width="{preview.share * 100}%"></span></div>
      <span class="ellipsis">{to?.name}</span>
    </div>
  </section>
  <section aria-label="Layer">
    <h3>Layer on top</h3>
    <Row label="Play">
      <Dropdown
        label="Layer"
        value={layer?.id ?? NONE}
        options={[{ value: NONE, label: 'Nothing' }, ...animations]}
        onchange={(id) => preview.choose({ layer: id })}
      />
    </Row>
    <Row label="Weight">
      <NumberField
        label="Weight"
        unit="%"
        value={weight}
        min={0}
        max={1}
        edit={{ commit: (value) => preview.choose({ weight: value }) }}
      />
    </Row>
    <Row label="Mode">
      <Segments
        label="Mode"
        value={additive}
        options={MODES}
        onchange={(value) => preview.choose({ additive: value })}
      />
    </Row>
    <p class="muted">
      {additive ? 'It adds what its keys change from rest.' : 'It replaces what it keys, and leaves the rest.'}
    </p>
  </section>
  <section aria-label="Events">
    <h3>Events</h3>
    <ol>
      {#each preview.events as { name, value, count } (count)}
        <li>
          <Glyph icon={icons.event} size={13} /><span class="ellipsis">{name}</span><span class="muted ellipsis">
            {value}
          </span>
        </li>
      {:else}
        <li class="muted">They are listed here as they fire.</li>
      {/each}
    </ol>
  </section>
</div>

<style>
  .preview {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(3, minmax(0, 320px));
    align-content: start;
    gap: 32px;
    padding: 12px 16px;
    overflow-y: auto;
  }

  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
  }

  h3 {
    font-weight: 600;
  }

  .meter,
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    height: 22px;
  }

  .meter {
    gap: 14px;
    color: var(--muted);
  }

  .meter div {
    flex: 1 0 40%;
    height: 4px;
    border-radius: 2px;
    background: var(--field);
  }

  .meter div span {
    display: block;
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }

  li :global(svg) {
    color: var(--shape);
  }

  li:not(:first-child) {
    opacity: 0.55;
  }
</style>
