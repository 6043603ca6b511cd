// A resolver's program leads a process group of its own, so that all that it starts can be ended
// with it. No terminal signals such a group, so this process must end it when it ends itself.
import type { ChildProcess } from 'node:child_process'

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const

/** Windows has no process groups. */
export const hasGroups = (): boolean => process.platform !== 'win32'

const running = new Set<ChildProcess>()

function endAll(): void {
  for (const child of running) endGroup(child)
}

function onSignal(signal: NodeJS.Signals): void {
  endAll()
  // Listening has kept the signal from ending this process, as it otherwise would have.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
}

/** Sees to it that a program's group does not outlive this process. */
export function watchGroup(child: ChildProcess): void {
  if (running.size === 0) {
    process.on('exit', endAll)
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, onSignal)
  }
  running.add(child)
}

/** Kills a program, and all that it has started. */
export function endGroup(child: ChildProcess): void {
  if (!running.delete(child)) return
  if (running.size === 0) {
    process.off('exit', endAll)
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal)
  }
  try {
    if (child.pid && hasGroups()) process.kill(-child.pid, 'SIGKILL')
    else child.kill('SIGKILL')
  } catch {
    // All of the group has ended already.
  }
}
