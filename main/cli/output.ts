/** Names come from files, and a terminal would obey the control codes in them. JSON stays valid. */
const harmless = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]/gu, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`)

export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`)
}

export function note(text: string): void {
  process.stderr.write(`${harmless(text)}\n`)
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`)
}
