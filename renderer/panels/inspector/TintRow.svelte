<script lang="ts">
  import { setValues } from '../../../shared/edit/pose'
  import { clamp } from '../../../shared/math/scalar'
  import type { Id } from '../../../shared/model/types'
  import type { Editor } from '../../editor/editor.svelte'
  import TextField from '../../ui/TextField.svelte'
  import KeyButton from './KeyButton.svelte'
  import Row from './Row.svelte'

  let { editor, target }: { editor: Editor; target: Id } = $props()
  const CHANNELS = ['red', 'green', 'blue'] as const
  const hex = $derived(
    CHANNELS.map((channel) =>
      Math.round(clamp(editor.posed.value(target, channel), 0, 1) * 255)
        .toString(16)
        .padStart(2, '0'),
    ).join(''),
  )

  const tint = $derived(
    editor.bind('Set tint', (project, text: string) => {
      const digits = /^#?((?:[\da-f]{3}){1,2})$/i.exec(text.trim())?.[1]
      if (digits === undefined) return project
      const pairs = (digits.length === 3 ? digits.replace(/./g, '$&$&') : digits).match(/../g) ?? []
      const [red, green, blue] = pairs.map((pair) => parseInt(pair, 16) / 255)
      return setValues(project, editor.holdStill(), target, { red, green, blue })
    }),
  )
</script>

<Row label="Tint">
  <input
    type="color"
    aria-label="Tint colour"
    value="#{hex}"
    oninput={({ currentTarget }) => tint.preview(currentTarget.value)}
    onchange={({ currentTarget }) => tint.commit(currentTarget.value)}
    onblur={tint.cancel}
  />
  <TextField label="Tint" value={hex.toUpperCase()} oncommit={tint.commit} />
  <KeyButton {editor} {target} properties={CHANNELS} />
</Row>

<style>
  input {
    flex: none;
    width: var(--row);
    height: var(--row);
  }

  input::-webkit-color-swatch-wrapper {
    padding: 0;
  }

  input::-webkit-color-swatch {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  input:hover::-webkit-color-swatch,
  input:focus-visible::-webkit-color-swatch {
    border-color: var(--accent);
  }
</style>
