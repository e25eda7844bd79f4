<script lang="ts">
  import { commandById, runCommand, stateOf, type CommandId } from '../../commands'
  import Checkbox from '../../ui/fields/Checkbox.svelte'
  import { useStudio } from './studio-context'

  let { id, label }: { id: CommandId; label: string } = $props()
  const studio = useStudio()
</script>

<Checkbox {label} checked={stateOf(studio, commandById(id)).checked ?? false} onchange={() => runCommand(studio, id)} />
