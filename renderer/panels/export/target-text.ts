import type { TargetStatus } from '../../../shared/bridge'

/** A target with no status is not in the saved project yet. */
export function stateText(status: TargetStatus | undefined): string {
  if (!status) return 'not saved yet'
  return status.state === 'working' ? `working, ${Math.round((status.progress ?? 0) * 100)} %` : status.state
}
