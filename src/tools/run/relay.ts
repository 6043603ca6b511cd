import type { Socket } from 'node:net'
import type { Writable } from 'node:stream'
import { MIN_DISTINCT_LENGTH } from '../../core/secrets/repeats'
import { StreamRedactor, type StreamSearch } from './stream-redactor'

/**
 * A prompt may end as a secret starts. So a few held characters go out after a pause, which is the
 * longer the less likely they are chance. From 8 on they wait for what follows.
 */
const PAUSE_MS_PER_CHARACTER = 100

/** How long a process that the program left behind may be silent before it is no longer waited for. */
const LINGER_MS = 1000

/** Copies one output of a program to ours, masked. */
export class Relay {
  private readonly redactor: StreamRedactor
  private readonly closed: Promise<unknown>
  private chunkCount = 0
  private pause: NodeJS.Timeout | undefined

  constructor(
    private readonly from: Socket,
    private readonly to: Writable,
    search: StreamSearch,
  ) {
    this.redactor = new StreamRedactor(search)
    this.closed = new Promise((resolve) => from.on('close', resolve))
    from.on('data', (chunk: Buffer) => this.take(chunk)).on('error', this.stopReading)
    to.on('error', this.stopReading)
  }

  /** The program then meets a closed pipe, as it would have without us. */
  private readonly stopReading = () => this.from.destroy()

  /** Whether the program is silent, as opposed to held up by a slow reader of ours. */
  private get isIdle(): boolean {
    return !this.from.isPaused() && this.from.readableLength === 0
  }

  private take(chunk: Buffer): void {
    this.chunkCount++
    this.send(this.redactor.push(chunk.toString('latin1')))
    this.flushAfterPause()
  }

  private send(text: string): void {
    if (text === '' || this.to.write(text, 'latin1')) return
    this.from.pause()
    this.to.once('drain', () => this.from.resume())
  }

  private flushAfterPause(): void {
    clearTimeout(this.pause)
    const { held, begun } = this.redactor
    if (held === 0 || begun >= MIN_DISTINCT_LENGTH) return
    const { chunkCount } = this
    const flushIfSilent = () => {
      if (this.chunkCount !== chunkCount) return
      if (this.isIdle) this.send(this.redactor.flush())
      else this.flushAfterPause()
    }
    // Timers run before the pipes are polled, and a chunk may be waiting there.
    this.pause = setTimeout(() => setImmediate(flushIfSilent), begun * PAUSE_MS_PER_CHARACTER)
  }

  /** Waits, once the program has ended, until all that it wrote has gone out. */
  async finish(): Promise<void> {
    let seenCount = -1
    const stopIfSilent = () => {
      if (this.isIdle && this.chunkCount === seenCount) this.stopReading()
      seenCount = this.isIdle ? this.chunkCount : -1
    }
    const watch = setInterval(stopIfSilent, LINGER_MS / 2)
    await this.closed
    clearInterval(watch)
    clearTimeout(this.pause)
    await new Promise((resolve) => this.to.write(this.redactor.flush(), 'latin1', resolve))
    this.to.off('error', this.stopReading)
  }
}
