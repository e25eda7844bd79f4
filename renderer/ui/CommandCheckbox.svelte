<script lang="ts">
  import { commandById, runCommand, stateOf, type CommandId } from '../editor/commands'
  import Checkbox from './Checkbox.svelte'
  import { useStudio } from './context'

  let { id, label }: { id: CommandId; label: string } = $props()
  const studio = useStudio()
</script>

<Checkbox {label} checked={stateOf(studio, commandById(id)).checked ?? false} onchange={() => runCommand(studio, id)} />
