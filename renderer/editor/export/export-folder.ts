import { withSlashes } from '../../../shared/model/paths'

/** A folder inside the project by its path from there, and any other in full. */
export function shownFolder(folder: string, project: string): string {
  const inside = withSlashes(project).replace(/\/?$/, '/')
  return (withSlashes(folder).startsWith(inside) && folder.slice(inside.length)) || folder
}
