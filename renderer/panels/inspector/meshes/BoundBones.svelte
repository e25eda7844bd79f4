<!-- A mesh's bones: the one to paint, their locks, and the weights of the selected vertices. -->
<script lang="ts">
  import { bindBones, unbindBone } from '../../../../shared/edit/mesh/bind'
  import { rowsOf } from '../../../../shared/edit/mesh/weight-table'
  import { changeWeights, lockWeights } from '../../../../shared/edit/mesh/weights'
  import { get } from '../../../../shared/model/query'
  import type { Id, Mesh } from '../../../../shared/model/types'
  import type { Needs } from '../../../editor/context'
  import { weightColour } from '../../../scene/weight-colours'
  import type { FieldEdit } from '../../../ui/fields/field-edit'
  import NumberField from '../../../ui/fields/NumberField.svelte'
  import IconButton from '../../../ui/IconButton.svelte'
  import { icons } from '../../../ui/icons'
  import BonePicker from '../fields/BonePicker.svelte'
  import { common, type NumberProps } from '../fields/fields'

  let { editor, mesh }: { editor: Needs<'project' | 'edits' | 'meshing' | 'panels'>; mesh: Mesh } = $props()
  const { meshing, project } = $derived(editor)
  const rows = $derived(rowsOf(mesh).filter((_, vertex) => meshing.vertices.has(vertex)))

  function weightField(bone: Id, at: number): NumberProps {
    const { vertices } = meshing
    const editFor = (valueFor: (old: number, given: number) => number): FieldEdit<number> =>
      editor.edits.field('Set weight', (current, given: number) =>
        changeWeights(current, mesh.id, bone, (old, vertex) => (vertices.has(vertex) ? valueFor(old, given) : old)),
      )
    const differ = common(rows.map((row) => row[at])) === undefined
    return {
      value: rows[0][at],
      edit: editFor((_, value) => value),
      mixed: differ ? editFor((old, change) => old + change) : undefined,
    }
  }

  function add(bone: Id | null): void {
    if (bone === null) return
    editor.edits.apply('Bind bone', (current) => bindBones(current, mesh.id, [bone]))
    meshing.chooseBone(bone)
  }
</script>

<div role="radiogroup" aria-label="Bone to paint">
  {#each mesh.bones as { bone, locked }, i (bone)}
    {@const { name } = get(project.bones, bone)}
    <div
      class="line"
      role="presentation"
      onpointerenter={() => (editor.panels.pointedAt = bone)}
      onpointerleave={() => (editor.panels.pointedAt = null)}
    >
      <button role="radio" aria-checked={bone === meshing.bone} onclick={() => meshing.chooseBone(bone)}>
        <span class="dot" style:background={weightColour(mesh, bone)}></span>
        <span class="ellipsis">{name}</span>
      </button>
      {#if rows.length > 0}
        <span class="weight" inert={locked}>
          <NumberField label="Weight of {name}" unit="%" min={0} max={1} {...weightField(bone, i)} />
        </span>
      {/if}
      <span class:locked>
        <IconButton
          icon={locked ? icons.lock : icons.unlocked}
          label="{locked ? 'Unlock' : 'Lock'} the weights of {name}"
          onclick={() =>
            editor.edits.apply(locked ? 'Unlock weights' : 'Lock weights', (current) =>
              lockWeights(current, mesh.id, bone, !locked),
            )}
        />
      </span>
      {#if rows.length === 0}
        <IconButton
          icon={icons.close}
          label="Unbind {name}"
          onclick={() => editor.edits.apply('Unbind bone', (current) => unbindBone(current, mesh.id, bone))}
        />
      {/if}
    </div>
  {/each}
</div>
<div class="line">
  <BonePicker
    label="Bind a bone"
    prompt="Bind a bone…"
    {project}
    value={undefined}
    barred={() => new Set(mesh.bones.map(({ bone }) => bone))}
    onchange={add}
  />
</div>

<style>
  [role='radiogroup'] {
    max-height: 169px;
    overflow: hidden auto;
  }

  .line,
  .line > span,
  [role='radio'] {
    display: flex;
    align-items: center;
  }

  [role='radio'] {
    flex: 1;
    gap: 8px;
    min-width: 0;
    height: 26px;
    margin-right: 4px;
    padding: 0 6px;
    border-radius: var(--radius);
  }

  [role='radio']:hover {
    background: var(--hover);
  }

  [role='radio'][aria-checked='true'] {
    background: var(--accent-wash);
  }

  .dot {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 50%;
  }

  .weight {
    width: 64px;
  }

  [inert] {
    opacity: 0.5;
  }

  .locked :global(button) {
    color: var(--warning);
  }
</style>
