import '@fontsource-variable/inter'
import './ui/theme.css'
import './ui/controls.css'
import { mount } from 'svelte'
import type { Bridge } from '../shared/bridge'
import App from './App.svelte'
import { Studio } from './editor/studio.svelte'
import { connectPixels } from './pixel-port'

declare const sinew: Bridge<File>

const studio = new Studio(sinew, connectPixels())
mount(App, { target: document.body, props: { studio } })
void studio.launch()
