import { InputError, messageOf } from './errors'

/** `3 bones`, `1 bone`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`
}

/** UTF-8, or UTF-16 when a byte-order mark or the zero bytes of plain letters show it. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes
  let encoding = 'utf-8'
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) encoding = 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) encoding = 'utf-16be'
  try {
    // As a stream, so that a file that ends inside a letter is found to be cut short, not to be in another encoding.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true })
  } catch {
    throw new InputError('it is not Unicode text; save it as UTF-8')
  }
}

/** Whether more text could still make this valid JSON. */
function isJsonSoFar(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch (error) {
    const message = messageOf(error)
    return message.includes('end of JSON') || Number(/position (\d+)/.exec(message)?.[1]) >= text.length
  }
}

/** The engine gives a position for some faults only, so this finds the longest start of the text that has none. */
function faultOffset(text: string): number {
  let good = 0
  for (let bad = text.length; bad - good > 1;) {
    const middle = (good + bad) >> 1
    if (isJsonSoFar(text.slice(0, middle))) good = middle
    else bad = middle
  }
  return good
}

/** As `JSON.parse`, with errors that give the line. */
export function parseJson(text: string): unknown {
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length
  try {
    return JSON.parse(text)
  } catch {
    if (!/[^\s\0]/.test(text)) throw new InputError('the file is empty')
    const conflict = /^<{7}(?: |$)/m.exec(text)
    if (conflict) throw new InputError(`line ${lineAt(conflict.index)} has an unresolved merge conflict`)
    if (isJsonSoFar(text.trimEnd())) throw new InputError('the file is cut short')
    const offset = faultOffset(text)
    const found = JSON.stringify(text.slice(offset, offset + 20).replace(/(?<=.)[\r\n].*/s, ''))
    throw new InputError(`line ${lineAt(offset)} is not valid JSON: ${found} was not expected there`)
  }
}
