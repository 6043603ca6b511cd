import { statSync } from 'node:fs'
import { clearInterval, setInterval } from 'node:timers'

/** Changes whenever what `path` leads to does. A pipe changes by being read, so it only counts as there. */
function fingerprint(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false })
    if (!stats) return 'absent'
    if (stats.isFIFO()) return 'pipe'
    return `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`
  } catch {
    return 'unreadable'
  }
}

/**
 * Watches paths by polling. Unlike events from the system, that sees through renames, swapped links,
 * directories that do not exist yet, and the mounts of containers and networks.
 */
export class Poller {
  private readonly seen = new Map<string, string>()
  private timer: NodeJS.Timeout | undefined

  /** Starts to watch `path` as it is now. Call it before reading, so that no write slips between. */
  readonly track = (path: string): void => {
    if (!this.seen.has(path)) this.seen.set(path, fingerprint(path))
  }

  /** Looks at every path again, and tells whether any has changed since the last look. */
  private look(): boolean {
    let hasChanged = false
    for (const [path, before] of this.seen) {
      const now = fingerprint(path)
      this.seen.set(path, now)
      if (now !== before) hasChanged = true
    }
    return hasChanged
  }

  /** Calls `onSave` once the paths have changed and then kept still for a turn, as a save has several steps. */
  start(onSave: () => void, interval = 100): NodeJS.Timeout {
    let wasChanging = false
    this.timer = setInterval(() => {
      const isChanging = this.look()
      const isSaved = wasChanging && !isChanging
      wasChanging = isChanging
      if (isSaved) onSave()
    }, interval)
    return this.timer
  }

  stop(): void {
    clearInterval(this.timer)
  }
}
