/** Drives the real app in Electron, as an artist would. Only the system's own file dialogs are answered from here. */
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { _electron, expect } from '@playwright/test'
import { decode } from 'fast-png'

/** `home` stands in for the user's home folder, so that no test touches the real one. */
export async function launchStudio(home, args = []) {
  if (!process.env.SINEW_STUDIO)
    throw new Error('Run this through scripts/with-display.ts, as `npm run test:app` does.')
  const { executable, args: own } = JSON.parse(process.env.SINEW_STUDIO)
  mkdirSync(join(home, 'Documents'), { recursive: true })
  const app = await _electron.launch({
    executablePath: executable,
    args: [`--user-data-dir=${join(home, 'profile')}`, ...own, ...args],
  })
  await app.evaluate(({ app }, documents) => app.setPath('documents', documents), join(home, 'Documents'))
  const page = await app.firstWindow()
  await page.locator('main:not([inert])').waitFor()
  // Under tsx, functions that are sent to the page call this.
  await page.evaluate('globalThis.__name = (it) => it')
  // A toast that timed out would fail a test on a slow machine.
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync('.toast { animation: none !important }')
    document.adoptedStyleSheets = [sheet]
  })
  return new Driver(app, page)
}

export class Driver {
  /** Uncaught errors, and whatever the page logged as an error or had refused by its security policy. */
  faults = []
  isClosed = false

  constructor(
    readonly app,
    readonly page,
  ) {
    app?.on('close', () => (this.isClosed = true))
    page.on('pageerror', (error) => this.faults.push(error.stack))
    page.on('console', (message) => {
      const isLateThumbnail = message.location().url.includes('/thumbnails/')
      if (message.type() === 'error' && !isLateThumbnail) this.faults.push(message.text())
    })
  }

  get stage() {
    return this.page.getByRole('application', { name: 'Stage' })
  }

  button(name, scope = this.page) {
    return scope.getByRole('button', { name, exact: typeof name === 'string' })
  }

  field(name) {
    return this.page.getByRole('spinbutton', { name, exact: true })
  }

  rows(list, name) {
    const noted = typeof name === 'string' ? new RegExp(`^${name.replace(/\W/g, '\\$&')}(, .*)?$`) : name
    return this.page.getByRole('tree', { name: list, exact: true }).getByRole('treeitem', { name: noted })
  }

  /** The first row of this name. Only the rows in view exist, so the list is scrolled until it does. */
  async scrolledTo(list, name) {
    const tree = this.page.getByRole('tree', { name: list, exact: true })
    const row = this.rows(list, name).first()
    await expect(async () => {
      if (await row.isVisible()) return
      await tree.evaluate((element) => {
        const isAtEnd = element.scrollTop + element.clientHeight >= element.scrollHeight - 1
        element.scrollTop = isAtEnd ? 0 : element.scrollTop + element.clientHeight
      })
      await this.drawn()
      throw new Error(`"${list}" has no row "${name}"`)
    }).toPass({ intervals: [0], timeout: 30_000 })
    return row
  }

  toast(text) {
    return this.page.locator('.toast', { hasText: text })
  }

  title() {
    return this.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle())
  }

  async resize(width, height) {
    await this.app.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    )
    await this.page.waitForFunction((wanted) => innerWidth === wanted, width)
  }

  /** What the next native dialogs answer. */
  answerDialogs(...paths) {
    return this.app.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths })
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: filePaths[0] })
    }, paths)
  }

  menu(id) {
    return this.app.evaluate(({ Menu }, wanted) => Menu.getApplicationMenu().getMenuItemById(wanted).click(), id)
  }

  async type(name, text) {
    await this.field(name).click()
    await this.page.keyboard.type(String(text))
    await this.page.keyboard.press('Enter')
  }

  /** Resolves once the page has drawn what it had to. */
  drawn() {
    return this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
  }

  /** The place in the window of `{ frame, row }` in the dope sheet, `{ frame, height }` in the graph or `{ frame }` on the ruler. */
  async pointInTimeline({ frame, row, height, right = 0 }) {
    const canvas = this.page.locator('canvas[data-frames]')
    const box = await canvas.boundingBox()
    const share = async (name, value) => {
      const [low, high] = (await canvas.getAttribute(`data-${name}`)).split(',').map(Number)
      return (value - low) / (high - low)
    }
    const x = box.x + box.width * (await share('frames', frame)) + right
    if (row !== undefined)
      return [x, (await this.pointOf(this.page.getByRole('listitem', { name: row, exact: true })))[1]]
    return [x, height === undefined ? box.y - 8 : box.y + box.height * (1 - (await share('heights', height)))]
  }

  /** The place in the window of a world point, of a place in the timeline, or of an element's middle. */
  async pointOf(target) {
    await this.drawn()
    if ('frame' in target) return this.pointInTimeline(target)
    if (!Array.isArray(target)) {
      await target.scrollIntoViewIfNeeded()
      const { x, y, width, height } = await target.boundingBox()
      return [x + width / 2, y + height / 2]
    }
    const box = await this.stage.boundingBox()
    const [a, , , d, x, y] = (await this.stage.getAttribute('data-view')).split(',').map(Number)
    return [box.x + a * target[0] + x, box.y + d * target[1] + y]
  }

  async click(target, options) {
    await this.page.mouse.click(...(await this.pointOf(target)), options)
  }

  async drag(from, to, { release = true } = {}) {
    const { mouse } = this.page
    const [start, end] = [await this.pointOf(from), await this.pointOf(to)]
    await mouse.move(...start)
    await mouse.down()
    await mouse.move(...end, { steps: 4 })
    if (release) await mouse.up()
  }

  /** Drops real files on the window, as from the desktop. */
  async dropFiles(files, target) {
    const [x, y] = await this.pointOf(target)
    const session = await this.page.context().newCDPSession(this.page)
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', { type, x, y, data: { items: [], files, dragOperationsMask: 1 } })
    }
    await session.detach()
  }

  /** What is on screen in a world rectangle, as a decoded PNG. */
  async picture([left, bottom, right, top]) {
    const [x, y] = await this.pointOf([left, top])
    const [endX, endY] = await this.pointOf([right, bottom])
    return decode(await this.page.screenshot({ clip: { x, y, width: endX - x, height: endY - y } }))
  }

  /** Red, green and blue on screen at a world point. */
  async colourAt(point) {
    const [x, y] = (await this.pointOf(point)).map(Math.floor)
    const { data } = decode(await this.page.screenshot({ clip: { x, y, width: 1, height: 1 } }))
    return [...data.subarray(0, 3)]
  }

  /** Ends the app without its question about unsaved work. */
  async quit() {
    if (this.isClosed) return
    const closed = this.app.waitForEvent('close')
    await this.app.evaluate(({ app }) => void setImmediate(() => app.exit(0)))
    await closed
  }
}
