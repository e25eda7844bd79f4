import { InputError, messageOf } from './errors'

/** `3 bones`, `1 bone`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** UTF-8, or UTF-16 when a byte-order mark or the zero bytes of plain letters show it. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes
  let encoding = 'utf-8'
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) encoding = 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) encoding = 'utf-16be'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new InputError('it is not Unicode text; save it as UTF-8')
  }
}

/** As `JSON.parse`, with errors that give the line. */
export function parseJson(text: string): unknown {
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length
  try {
    return JSON.parse(text)
  } catch (error) {
    if (text.trim() === '') throw new InputError('the file is empty')
    const conflict = /^<{7}(?: |$)/m.exec(text)
    if (conflict) throw new InputError(`line ${lineAt(conflict.index)} has an unresolved merge conflict`)
    const cause = messageOf(error).replace(/\s+/g, ' ')
    const offset = Number(/position (\d+)/.exec(cause)?.[1])
    if (cause.includes('end of JSON') || offset >= text.trimEnd().length) throw new InputError('the file is cut short')
    const place = Number.isNaN(offset) ? 'it' : `line ${lineAt(offset)}`
    throw new InputError(`${place} is not valid JSON (${cause.replace(/ (in JSON )?at position.*/, '')})`)
  }
}
