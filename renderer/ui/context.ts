import { createContext } from 'svelte'
import type { Studio } from '../editor/studio.svelte'

export const [useStudio, provideStudio] = createContext<Studio>()
