import type { OnProgress } from '../tools/scan/survey'
import type { OutputFlags } from './output'

const ERASE_LINE = '\r\x1b[K'
/** In milliseconds. */
const FIRST_DELAY = 1000
const INTERVAL = 100

/** Runs some work, and shows on a terminal how far it has got once it has taken a second. */
export async function withProgress<T>(
  { quiet }: OutputFlags,
  work: (onProgress?: OnProgress) => Promise<T>,
): Promise<T> {
  if (quiet || !process.stderr.isTTY) return work()
  let nextUpdate = Date.now() + FIRST_DELAY
  let status = 'Listing the files'
  let isShown = false

  function show(): void {
    if (Date.now() < nextUpdate) return
    process.stderr.write(ERASE_LINE + status)
    nextUpdate = Date.now() + INTERVAL
    isShown = true
  }

  // A scan gives no timer its turn, and the wait for a spec's process calls nothing back.
  const timer = setInterval(show, INTERVAL)
  try {
    return await work((done, total) => {
      status =
        done < total
          ? `Scanning ${done} of ${total} files`
          : `Going through what ${total} files read`
      if (done === total && isShown) nextUpdate = 0
      show()
    })
  } finally {
    clearInterval(timer)
    if (isShown) process.stderr.write(ERASE_LINE)
  }
}
