import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { after } from 'node:test'
import { chromium } from 'playwright-core'

const inPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
const executablePath = process.env.CHROMIUM ?? inPath.find(existsSync)
assert.ok(executablePath, 'Install Chromium, or name it in CHROMIUM')
const browser = await chromium.launch({
  executablePath,
  args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
})
after(() => browser.close())

/** A value that would end a script, and run one of its own. */
export const MARKUP = '</script><script>document.title = "ran"</script> é'

/** Opens a page, and keeps its errors and all that it receives. */
export async function open(url) {
  const page = await browser.newPage()
  page.setDefaultTimeout(60_000)
  const errors = []
  const bodies = []
  page.on('pageerror', ({ message }) => errors.push(message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  page.on('requestfinished', (request) => {
    // A body is gone once the page has reloaded.
    bodies.push(
      request
        .response()
        .then((response) => response.text())
        .catch(() => ''),
    )
  })
  page.on('websocket', (socket) =>
    socket.on('framereceived', ({ payload }) => bodies.push(`${payload}`)),
  )
  await page.goto(url)
  return {
    page,
    errors,
    received: async () => (await Promise.all(bodies)).join('\n'),
    /** The page's text, once its code has run. */
    text: () => page.textContent('main[data-side=browser]'),
  }
}

/** The text of a page that must come alive with no error, and all that it received. */
export async function visit(url) {
  const tab = await open(url)
  const text = await tab.text()
  await tab.page.waitForLoadState('networkidle')
  const received = await tab.received()
  assert.notEqual(await tab.page.title(), 'ran')
  assert.deepEqual(tab.errors, [])
  await tab.page.close()
  return { text, received }
}
