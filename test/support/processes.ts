import { spawnSync } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'

/** A process that has ended stays a zombie until something reaps it. */
function isRunning(pid) {
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' })
  return /^\s*[^Z\s]/.test(stdout)
}

/** Those of some processes that still run, after they have had a moment to die. */
export async function survivorsOf(pids) {
  for (let tries = 0; tries < 50 && pids.some(isRunning); tries++) await sleep(20)
  return pids.filter(isRunning)
}

/** A command that starts a grandchild which ignores SIGTERM, writes both their ids to `file`, and goes on with `rest`. */
export const withGrandchild = (file, rest) => [
  'sh',
  '-c',
  `trap '' TERM; sleep 600 >/dev/null 2>&1 & echo $$ $! > "${file}.new"; mv "${file}.new" "${file}"; ${rest}`,
]
