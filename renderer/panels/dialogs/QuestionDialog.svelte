<script lang="ts">
  import type { Answer, Question } from '../../editor/state/dialogs.svelte'
  import Modal from '../../ui/layout/Modal.svelte'

  let { question }: { question: Question & { answer(choice: Answer): void } } = $props()
</script>

<Modal title={question.title} onclose={() => question.answer('other')}>
  {#if question.failure}<p class="failure">{question.failure}</p>{/if}
  <p class="muted">{question.message}</p>
  {#snippet buttons()}
    {#if question.aside}<button class="button" onclick={() => question.answer('aside')}>{question.aside}</button>{/if}
    <span class="spacer"></span>
    <button class="button" class:primary={!question.main} onclick={() => question.answer('other')}>
      {question.other}
    </button>
    {#if question.main}<button class="button primary" onclick={() => question.answer('main')}>
        {question.main}
      </button>{/if}
  {/snippet}
</Modal>
