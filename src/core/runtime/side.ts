import { globals } from './globals'

/** Where code runs. A `simulated` page is the DOM that jsdom or happy-dom gives a test in Node. */
export type Side = 'server' | 'browser' | 'simulated'

function isSimulatedPage(): boolean {
  const { window, process } = globals
  const { node, electron, nw } = process?.versions ?? {}
  // Electron and NW.js put Node into a real page.
  if (!node || electron || nw) return false
  const isNamed = /jsdom|HappyDOM/.test(window?.navigator?.userAgent ?? '')
  return isNamed || typeof window?.document?.createElement === 'function'
}

/** Where this runs, by its globals. A web worker counts as a browser. Deno 1 has a `window` too. */
export function guessSide(): Side {
  if (!(globals.window ?? globals.importScripts) || globals.Deno) return 'server'
  return isSimulatedPage() ? 'simulated' : 'browser'
}
