import { statSync } from 'node:fs'
import { clearInterval, setInterval } from 'node:timers'

/** Changes whenever what `path` leads to does. A pipe changes by being read, so it only counts as there. */
function fingerprint(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false })
    if (!stats || stats.isFIFO()) return stats ? 'pipe' : 'absent'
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

  /** Calls `onSave` once the paths have changed and then kept still for a turn, as a save has several steps. */
  start(onSave: () => void, interval = 100): NodeJS.Timeout {
    let isDirty = false
    this.timer = setInterval(() => {
      let isMoving = false
      for (const [path, before] of this.seen) {
        const now = fingerprint(path)
        this.seen.set(path, now)
        isMoving ||= now !== before
      }
      const isSaved = isDirty && !isMoving
      isDirty = isMoving
      if (isSaved) onSave()
    }, interval)
    return this.timer
  }

  stop(): void {
    clearInterval(this.timer)
  }
}
