import { DEVICE_NAME, foldPath } from './paths'

/** A name that every system takes for a file. */
export function safeFileName(name: string): string {
  const plain = [...name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')].slice(0, 60).join('')
  const trimmed = plain.replace(/^[. ]+|[. ]+$/g, '') || '_'
  return DEVICE_NAME.test(trimmed) ? `_${trimmed}` : trimmed
}

/** Safe names that stay apart also where letter case does not count. */
export function safeFileNames(names: readonly string[]): string[] {
  const taken = new Set<string>()
  return names.map((name) => {
    let safe = safeFileName(name)
    for (let n = 2; taken.has(foldPath(safe)); n++) safe = `${safeFileName(name)}-${n}`
    taken.add(foldPath(safe))
    return safe
  })
}

/** For the files of a whole project. The JSON of one that is called Sinew must not pass for a project file, and web engines take the names for addresses. */
export const fileStem = (name: string): string =>
  safeFileName(name)
    .replace(/[#%]/g, '_')
    .replace(/^sinew$/i, '$&-export')
