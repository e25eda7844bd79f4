import { app, BrowserWindow } from 'electron'

app.commandLine.appendSwitch('enable-unsafe-swiftshader')
app.whenReady().then(() => new BrowserWindow({ width: 1400, height: 950, useContentSize: true }).loadURL('about:blank'))
