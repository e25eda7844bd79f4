/** Reads what was typed in a number field: numbers with `+ - * /` and brackets. Null if it is no finite number. */
export function calculate(text: string): number | null {
  const plain = text
    .replace(/,/g, '.')
    .replace(/−/g, '-')
    .replace(/°|%|px/gi, '')
  const tokens: string[] = plain.match(/(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|\S/gi) ?? []
  const take = (...wanted: string[]): string | undefined => (wanted.includes(tokens[0]) ? tokens.shift() : undefined)

  function factor(): number {
    const sign = take('+', '-')
    if (sign) return sign === '-' ? -factor() : factor()
    if (!take('(')) return Number(tokens.shift())
    const inner = sum()
    return take(')') ? inner : NaN
  }

  function product(): number {
    let value = factor()
    for (let op = take('*', '/'); op; op = take('*', '/')) value = op === '*' ? value * factor() : value / factor()
    return value
  }

  function sum(): number {
    let value = product()
    for (let op = take('+', '-'); op; op = take('+', '-')) value += op === '+' ? product() : -product()
    return value
  }

  const value = sum()
  return tokens.length === 0 && Number.isFinite(value) ? value : null
}
