<script lang="ts">
  import icon from '../../assets/icon.svg'
  import portrait from '../../assets/sample-portrait.png'
  import { commandById, runCommand } from '../commands'
  import { shownShortcut } from '../commands/keymap'
  import Glyph from '../ui/Glyph.svelte'
  import { useStudio } from './common/studio-context'

  const studio = useStudio()
  const ways = [
    { command: commandById('open'), detail: 'A project, or any folder of art' },
    { command: commandById('openFile'), detail: 'A Photoshop or OpenRaster file' },
    { command: commandById('importRig'), detail: 'From Spine, DragonBones or SkelForm' },
    { command: commandById('new'), detail: 'Start from an empty folder' },
  ]
</script>

<main inert={studio.opening} aria-busy={studio.opening}>
  <div class="start">
    <header>
      <img src={icon} alt="" width="56" height="56" />
      <div>
        <h1>Sinew</h1>
        <p class="muted">Rig it, animate it, and keep painting while it plays.</p>
      </div>
    </header>

    <div>
      {#each ways as { command, detail } (command.id)}
        {@const { id, label, icon } = command}
        <button class="way" onclick={() => runCommand(studio, id)}>
          {#if icon}<span class="badge"><Glyph {icon} size={18} /></span>{/if}
          <span class="words"><strong>{label}</strong><span class="muted">{detail}</span></span>
          <kbd>{shownShortcut(studio, command)}</kbd>
        </button>
      {/each}
    </div>

    <section aria-label="Recent projects">
      <h2>Recent</h2>
      {#each studio.recents.slice(0, 5) as { name, folder } (folder)}
        <button class="recent" onclick={() => studio.guard(() => studio.open({ kind: 'recent', folder }))}>
          <strong class="ellipsis">{name}</strong><span class="muted ellipsis">{folder}</span>
        </button>
      {:else}
        <p class="muted">The projects that you open will be listed here.</p>
      {/each}
    </section>
  </div>

  <button class="sample" onclick={() => runCommand(studio, 'openSample')}>
    <img src={portrait} alt="" />
    <strong>Open the sample</strong>
    <span class="muted">A fox courier, rigged and animated. You get a copy.</span>
  </button>
</main>

<style>
  main {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 64px;
    height: 100%;
    font-size: 13px;
    line-height: 18px;
    transition: opacity 0.2s;
  }

  [aria-busy='true'] {
    opacity: 0.3;
  }

  .start {
    display: grid;
    grid-template-columns: 420px;
    gap: 24px;
  }

  header {
    display: flex;
    align-items: center;
    gap: 12px;
  }

  h1 {
    font-size: 26px;
    font-weight: 650;
    letter-spacing: -0.02em;
    line-height: 32px;
  }

  h2,
  section p {
    padding: 4px 8px;
  }

  h2,
  strong {
    font-weight: 600;
  }

  .way,
  .recent {
    display: flex;
    align-items: center;
    gap: 12px;
    width: 100%;
    padding: 8px;
    border-radius: 8px;
    text-align: left;
  }

  .recent {
    padding-block: 5px;
  }

  .recent strong {
    flex: none;
    max-width: 50%;
    font-weight: 500;
  }

  .way:hover,
  .recent:hover {
    background: var(--hover);
  }

  .badge {
    display: grid;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 8px;
    background: var(--panel);
    color: var(--accent);
  }

  .words {
    display: grid;
    flex: 1;
  }

  .sample {
    display: grid;
    justify-items: center;
    gap: 4px;
    padding: 28px 24px 24px;
    border-radius: 16px;
    background: radial-gradient(circle at 50% 42%, #3b3f49, var(--panel) 70%);
  }

  .sample:hover {
    box-shadow: 0 0 0 1.5px var(--accent);
  }

  .sample img {
    height: 320px;
    margin-bottom: 16px;
  }
</style>
