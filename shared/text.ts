import { InputError, messageOf } from './errors'
import { LIMITS } from './model/limits'

/** `3 bones`, `1 bone`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`
}

export function sizeText(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(bytes < 1e8 ? 1 : 0)} MB`
}

/** The first few names, in quotes. */
export function listed(names: readonly string[], most = 3): string {
  const shown = names.slice(0, most).map((name) => `“${name}”`)
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}

export function checkTextSize(bytes: number): void {
  if (bytes <= LIMITS.projectFileBytes) return
  throw new InputError(`the file is too large: the limit is ${LIMITS.projectFileBytes / 1024 ** 2} MB`)
}

/** UTF-8, or UTF-16 when a byte-order mark or the zero bytes of plain letters show it. */
export function decodeText(bytes: Uint8Array): string {
  checkTextSize(bytes.length)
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

function lineAt(text: string, offset: number): number {
  let line = 1
  for (const ends = /\r\n?|\n/g; ends.test(text) && ends.lastIndex <= offset;) line++
  return line
}

/** Any one of the markers counts, as a merge that was resolved by hand may leave one behind. */
export function checkNoConflict(text: string): void {
  const marker = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/m.exec(text)
  if (marker) throw new InputError(`line ${lineAt(text, marker.index)} has an unresolved merge conflict`)
}

/** Refuses, before it is parsed, JSON that would take too much memory or that nests too deeply to be walked. */
export function checkJsonSize(text: string): void {
  let [depth, groups, values] = [0, 0, 0]
  for (let i = 0; i < text.length; i++) {
    const sign = text[i]
    if (sign === '"') {
      // A string also ends with its line, so that a lost quote does not turn the rest inside out.
      for (i++; i < text.length && text[i] !== '"' && text[i] !== '\n'; i++) if (text[i] === '\\') i++
    } else if (sign === ',') {
      if (++values > LIMITS.jsonValues)
        throw new InputError(`it has too many values: the limit is ${LIMITS.jsonValues}`)
    } else if (sign === '[' || sign === '{') {
      if (++groups > LIMITS.jsonGroups)
        throw new InputError(`it has too many lists and objects: the limit is ${LIMITS.jsonGroups}`)
      if (++depth <= LIMITS.jsonDepth) continue
      checkNoConflict(text)
      throw new InputError(`line ${lineAt(text, i)} is nested too deeply: the limit is ${LIMITS.jsonDepth} levels`)
    } else if (sign === ']' || sign === '}') depth--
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
  checkJsonSize(text)
  try {
    return JSON.parse(text)
  } catch {
    // A power cut leaves zeros where the end of a file should be.
    const written = text.slice(0, text.includes('\0') ? text.indexOf('\0') : undefined).trimEnd()
    if (!/[^\s\0]/.test(text)) throw new InputError('the file is empty')
    checkNoConflict(text)
    const isCut = !/[^\s\0]/.test(text.slice(written.length)) && isJsonSoFar(written)
    if (isCut) throw new InputError(`the file is cut short at line ${lineAt(text, written.length)}`)
    const offset = faultOffset(text)
    const line = lineAt(text, offset)
    const word = /(?:^|[\s:,[])(-?(?:nan|inf|infinity))\b/i.exec(text.slice(Math.max(offset - 2, 0), offset + 10))?.[1]
    if (word) throw new InputError(`line ${line} has ${word}, which is not a finite number`)
    const found = JSON.stringify(text.slice(offset, offset + 20).replace(/(?<=.)[\r\n].*/s, ''))
    throw new InputError(`line ${line} is not valid JSON: ${found} was not expected there`)
  }
}
