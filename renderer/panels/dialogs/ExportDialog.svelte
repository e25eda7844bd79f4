<script lang="ts">
  import { messageOf } from '../../../shared/errors'
  import { formatById, FORMATS } from '../../../shared/formats/registry'
  import { LIMITS } from '../../../shared/model/limits'
  import { counted } from '../../../shared/text'
  import type { Editor } from '../../editor/editor.svelte'
  import Checkbox from '../../ui/Checkbox.svelte'
  import ColourField from '../../ui/ColourField.svelte'
  import { useStudio } from '../../ui/context'
  import { toggled } from '../../ui/list'
  import Modal from '../../ui/Modal.svelte'
  import NumberField from '../../ui/NumberField.svelte'
  import Segments from '../../ui/Segments.svelte'
  import Row from '../inspector/Row.svelte'
  import { ExportChoices } from './export-choices.svelte'
  import FolderRow from './FolderRow.svelte'

  let { editor }: { editor: Editor } = $props()
  const studio = useStudio()
  const { bridge, toasts } = studio
  const choices = $derived(ExportChoices.of(editor))
  const { outlook } = $derived(choices)
  const { animations } = $derived(editor.project)
  let folder = $state('')
  let running = $state(false)
  let failure = $state<string | null>(null)

  const findFolder = (choose: boolean): void =>
    studio.guard(async () => (folder = await bridge.request('exportFolder', choose)))
  findFolder(false)

  const paint = (colour: string): void => void (choices.background = colour)

  function close(): void {
    if (running) void bridge.request('cancelExport')
    else studio.dialog = null
  }

  async function run(): Promise<void> {
    ;[running, failure, studio.exportProgress] = [true, null, 0]
    try {
      const result = await bridge.request(
        'runExport',
        editor.folder,
        editor.document.committed,
        choices.format,
        choices.settings,
      )
      if (!result) return
      const actions = [{ label: 'Show in folder', run: () => void bridge.request('showExport') }]
      toasts.show({ message: `Exported ${counted(result.files.length, 'file')} to ${folder}.`, actions })
      for (const message of result.warnings) toasts.show({ message, tone: 'warning' })
      if (studio.dialog?.kind === 'export') studio.dialog = null
    } catch (error) {
      failure = messageOf(error)
    } finally {
      running = false
    }
  }
</script>

<Modal title="Export" onclose={close}>
  <div class="form" inert={running}>
    <Row label="Format">
      <div class="stack">
        <Segments
          label="Format"
          value={choices.format}
          options={FORMATS.map(({ id, name }) => ({ value: id, label: name }))}
          onchange={(id) => (choices.format = id)}
        />
        <p class="muted">{formatById(choices.format).description}</p>
      </div>
    </Row>
    {#if animations.length > 0}
      <Row label="Animations">
        <div class="animations" role="group" aria-label="Animations">
          {#each animations as { id, name } (id)}
            <Checkbox
              label={name}
              checked={!choices.skipped.has(id)}
              onchange={() => (choices.skipped = toggled(choices.skipped, id))}
            />
          {/each}
        </div>
      </Row>
      <Row label="Frame rate">
        <Checkbox
          label="As animated"
          checked={choices.fps === null}
          onchange={(own) => (choices.fps = own ? null : animations[0].fps)}
        />
        {#if choices.fps !== null}
          <span class="spacer"></span>
          <NumberField
            label="Export frame rate"
            unit="fps"
            value={choices.fps}
            min={1}
            max={LIMITS.fps}
            binding={{ commit: (fps) => (choices.fps = fps) }}
          />
        {/if}
      </Row>
    {/if}
    <Row label="Background">
      <Checkbox
        label="Transparent"
        checked={choices.background === null}
        onchange={(clear) => (choices.background = clear ? null : '#ffffff')}
      />
      {#if choices.background !== null}
        <span class="spacer"></span>
        <ColourField
          label="Background"
          value={choices.background}
          binding={{ preview: paint, commit: paint, cancel: () => undefined }}
        />
      {/if}
    </Row>
    <Row label="Scale">
      <NumberField
        label="Scale"
        unit="%"
        value={choices.scale}
        min={0.01}
        max={LIMITS.exportScale}
        binding={{ commit: (scale) => (choices.scale = scale) }}
      />
    </Row>
    <FolderRow {folder} onchoose={() => findFolder(true)} />
  </div>
  {#if failure ?? !outlook.possible}<p class="failure" role="alert">{failure ?? outlook.text}</p>{/if}
  {#snippet buttons()}
    {#if running}
      <progress aria-label="Exporting" value={studio.exportProgress}></progress>
    {:else}
      <span class="muted spacer">{outlook.possible ? outlook.text : ''}</span>
    {/if}
    <button class="button" onclick={close}>Cancel</button>
    <button class="button primary" disabled={running || !outlook.possible} onclick={run}>Export</button>
  {/snippet}
</Modal>

<style>
  .form,
  .stack {
    display: grid;
    gap: 12px;
    --label-width: 76px;
  }

  .stack {
    flex: 1;
    gap: 6px;
  }

  .stack p {
    min-height: 32px;
  }

  .animations {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    column-gap: 8px;
    max-height: 144px;
    overflow-y: auto;
  }

  progress {
    flex: 1;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: var(--field);
  }

  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
