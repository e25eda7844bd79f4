<!-- Takes files that are dragged in from the desktop. -->
<script lang="ts">
  import { stagePointAt } from './common/stage-point'
  import { useStudio } from './common/studio-context'

  const studio = useStudio()
  let hovering = $state(false)

  function over(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files') || studio.dialogs.isModal) return
    event.preventDefault()
    event.dataTransfer.dropEffect = 'copy'
    hovering = true
  }

  function drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])]
    hovering = false
    event.preventDefault()
    const screen = stagePointAt(event)
    if (files.length > 0) studio.guard(() => studio.drop(files, screen && studio.editor?.camera.toWorld(screen)))
  }
</script>

<svelte:window
  ondragover={over}
  ondrop={drop}
  ondragleave={({ relatedTarget }) => (hovering &&= relatedTarget !== null)}
/>

{#if hovering}
  <div>
    <span>
      {studio.editor
        ? 'Drop art to add it to the project, or a rig to import it'
        : 'Drop a folder of art, a project, a layered file or a rig to open it'}
    </span>
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 50;
    inset: 0;
    display: grid;
    place-items: start center;
    padding-top: 56px;
    box-shadow: inset 0 0 0 2px var(--accent);
    pointer-events: none;
  }

  span {
    padding: 8px 14px;
    border-radius: 16px;
    background: var(--accent-solid);
    font-weight: 500;
  }
</style>
