interface Globals {
  process?: {
    env?: Record<string, string | undefined>
    versions?: { node?: string }
    exit(code: number): void
    stderr?: {
      isTTY?: boolean
      write(text: string): void
      _handle?: { setBlocking?(blocking: boolean): void }
    }
  }
  navigator?: { userAgent?: string }
  window?: unknown
  importScripts?: unknown
  Deno?: unknown
}

/** The globals that only some runtimes have. Bundlers do not polyfill what is read this way. */
export const globals = globalThis as Globals

/** Whether this is a page or a web worker. Deno 1 has a `window` too. */
export const isBrowser = (): boolean =>
  Boolean(globals.window ?? globals.importScripts) && !globals.Deno

/** The key by which Node, Bun and Deno let an object choose how it is logged. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')
