import { createContext } from 'svelte'
import type { Studio } from '../../app/studio.svelte'

export const [useStudio, provideStudio] = createContext<Studio>()
