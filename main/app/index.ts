import { join, resolve } from 'node:path'
import { app, Menu, nativeTheme } from 'electron'
import { viewsWritten } from '../project/view'
import { createHandlers } from './handlers'
import { answerPixels, answerWindow } from './ipc'
import { Launching } from './launching'
import { registerScheme, serveApp } from './protocol'
import { Settings } from '../project/settings'
import { StudioWindow } from './window'
import { Workspace } from './workspace'

const launching = new Launching()

async function start(): Promise<void> {
  nativeTheme.themeSource = 'dark'
  const settings = new Settings(join(app.getPath('userData'), 'settings.json'))
  const window = new StudioWindow(settings)
  const workspace = new Workspace(window, settings)
  app.on('open-file', () => window.send('launchRequested', null))
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    void Promise.all([settings.written, viewsWritten(), workspace.close()]).then(() => setImmediate(() => app.quit()))
  })
  serveApp((hash) => workspace.session?.library.thumbnail(hash))
  answerPixels(async (hash) => workspace.session?.library.pixels(hash) ?? null)
  answerWindow(createHandlers({ window, workspace, settings, launching }))
  window.native.on('focus', () => workspace.session?.lookAgain())
  await window.load()
}

const profile = app.commandLine.getSwitchValue('user-data-dir')
app.setPath('userData', profile ? resolve(profile) : join(app.getPath('appData'), 'Sinew'))
// macOS names files by this event, and may do so before the app is ready.
app.on('open-file', (event, path) => {
  event.preventDefault()
  launching.ask(path)
})
// Otherwise WebGL would be gone for good after the graphics driver had failed a few times.
app.disableDomainBlockingFor3DAPIs()
// Without it, a computer with no usable graphics card gets no WebGL at all.
app.commandLine.appendSwitch('enable-unsafe-swiftshader')
// Linux draws the menu bar in the desktop's theme, and a white one would outshine the art.
if (process.platform === 'linux') process.env.GTK_THEME ??= 'Adwaita:dark'
Menu.setApplicationMenu(null)
registerScheme()
app
  .whenReady()
  .then(start)
  .catch((error) => {
    console.error(error)
    app.exit(1)
  })
