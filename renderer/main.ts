import '@fontsource-variable/inter'
import './ui/theme.css'
import './ui/controls.css'
import { mount } from 'svelte'
import type { Bridge } from '../shared/bridge'
import { Studio } from './app/studio.svelte'
import App from './App.svelte'
import { connectPixels } from './pixel-port'

/** A project that opens within this time shows at once, with no glimpse of the welcome screen. */
const BLANK_MS = 400

declare const sinew: Bridge<File>

const studio = new Studio(sinew, connectPixels())
await Promise.race([studio.launch(), new Promise((resolve) => setTimeout(resolve, BLANK_MS))])
mount(App, { target: document.body, props: { studio } })
