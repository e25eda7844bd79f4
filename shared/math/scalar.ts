export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high)
}

/** Rounds off floating-point dust, so that saved numbers stay short. Never returns -0. */
export function tidy(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0
}

export const roundTo = (value: number, step: number): number => Math.round(value / step) * step
