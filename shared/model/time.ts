import { tidy } from '../math/scalar'

/** Times closer than this many seconds are the same moment, so a key stored to six decimals is hit on its frame. */
export const TIME_EPSILON = 1e-6

export const sameTime = (a: number, b: number): boolean => Math.abs(a - b) <= TIME_EPSILON
export const timeOfFrame = (frame: number, fps: number): number => tidy(frame / fps)
export const frameOfTime = (time: number, fps: number): number => Math.round(time * fps)
