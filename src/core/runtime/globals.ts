interface Globals {
  process?: {
    env?: Record<string, string | undefined>
    versions?: { node?: string; electron?: string; nw?: string }
    exit(code: number): void
    stderr?: {
      isTTY?: boolean
      write(text: string): void
      _handle?: { setBlocking?(blocking: boolean): void }
    }
  }
  navigator?: { userAgent?: string }
  window?: { navigator?: { userAgent?: string }; document?: { createElement?: unknown } }
  importScripts?: unknown
  Deno?: unknown
  ENVKEEL_PHASE?: string | undefined
}

/** The globals that only some runtimes have. Bundlers do not polyfill what is read this way. */
export const globals = globalThis as Globals

/** The key by which Node, Bun and Deno let an object choose how it is logged. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')
