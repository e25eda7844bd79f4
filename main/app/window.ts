import { once } from 'node:events'
import { join } from 'node:path'
import { app, BrowserWindow, dialog } from 'electron'
import { APP_ORIGIN, type Events } from '../../shared/bridge'
import { ASSETS, BUILD } from '../locations'
import { rememberPlacement, startingBounds } from './placement'
import type { Settings } from '../project/settings'

/** The studio's one window. It shows our own page and nothing else, and does not close on unsaved work unasked. */
export class StudioWindow {
  readonly native: BrowserWindow
  private projectName: string | null = null
  private unsaved = false
  private responding = true

  constructor(settings: Settings) {
    this.native = new BrowserWindow({
      title: 'Sinew',
      ...startingBounds(settings),
      minWidth: 960,
      minHeight: 600,
      backgroundColor: '#18191b',
      icon: join(ASSETS, 'icon.png'),
      webPreferences: {
        preload: join(BUILD, 'preload', 'index.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
        // The artist watches the rig while the paint program has the focus.
        backgroundThrottling: false,
      },
    })
    rememberPlacement(this.native, settings)
    const { webContents } = this.native
    webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
    webContents.on('will-frame-navigate', (event) => event.preventDefault())
    webContents.session.setPermissionCheckHandler(() => false)
    webContents.session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
    webContents.on('render-process-gone', (_event, { reason }) => reason !== 'clean-exit' && this.offerReload(reason))
    this.native.on('page-title-updated', (event) => event.preventDefault())
    this.native.on('unresponsive', () => (this.responding = false))
    this.native.on('responsive', () => (this.responding = true))
    this.native.on('close', (event) => {
      if (!this.unsaved || (!this.responding && this.confirmForcedClose())) return
      event.preventDefault()
      this.send('closeRequested', null)
    })
  }

  /** It is no failure if the window is closed first. */
  async load(): Promise<void> {
    await Promise.race([this.native.loadURL(`${APP_ORIGIN}/index.html`), once(this.native, 'close')])
  }

  send<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    if (!this.native.isDestroyed()) this.native.webContents.send(`event:${name}`, payload)
  }

  bringToFront(): void {
    if (this.native.isMinimized()) this.native.restore()
    app.focus({ steal: true })
    this.native.focus()
  }

  setProjectName(name: string | null): void {
    this.projectName = name
    this.setUnsaved(false)
  }

  setUnsaved(unsaved: boolean): void {
    this.unsaved = unsaved
    if (this.native.isDestroyed()) return
    this.native.setTitle(this.projectName === null ? 'Sinew' : `${unsaved ? '• ' : ''}${this.projectName} — Sinew`)
    this.native.setDocumentEdited(unsaved)
  }

  /** Returns whether the second button was chosen. For when the page cannot ask. */
  private ask(message: string, detail: string, buttons: [string, string]): boolean {
    return dialog.showMessageBoxSync(this.native, { type: 'warning', message, detail, buttons, cancelId: 0 }) === 1
  }

  private confirmForcedClose(): boolean {
    return this.ask(
      'Sinew is not responding.',
      'What is not saved will be offered back when you open the project again.',
      ['Wait', 'Close'],
    )
  }

  private offerReload(reason: string): void {
    this.setUnsaved(false)
    const detail = `The cause: ${reason}. What was not saved will be offered back.`
    if (this.ask('Sinew’s window stopped.', detail, ['Reopen', 'Quit'])) this.native.close()
    else this.native.reload()
  }
}
