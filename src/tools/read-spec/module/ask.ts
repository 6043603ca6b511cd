import { fork } from 'node:child_process'
import { join } from 'node:path'
import { EnvFileError } from '../../../files/error'
import { MAX_TIMEOUT } from '../../../files/resolvers/fetch'
import { EnvToolError } from '../../project/error'
import type { Job, Notice, Reply, SpecAnswer } from '../types'

const TIMEOUT_SECONDS = 20
const STUCK = 'A resolver blocks the process, as execSync does, or a validator never ends'

const NEEDED_TO_RUN = ['PATH', 'HOME', 'TMPDIR', 'TEMP', 'SYSTEMROOT', 'NODE_PATH', 'NODE_OPTIONS']

/** A module gets no more than this unless this process's values are checked, so none can reach a generated file. */
function bareEnv(): NodeJS.ProcessEnv {
  const entries = Object.entries(process.env)
  return Object.fromEntries(entries.filter(([name]) => NEEDED_TO_RUN.includes(name.toUpperCase())))
}

/** Runs a spec module in a process of its own, where it may print, exit or linger. */
export function askSpecProcess(job: Job): Promise<SpecAnswer> {
  const { dir, check } = job.request
  const child = fork(join(__dirname, 'spec-process.cjs'), {
    cwd: dir,
    env: check && !check.container ? (check.processEnv ?? process.env) : bareEnv(),
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  })
  let timer: NodeJS.Timeout
  const answer = new Promise<SpecAnswer>((succeed, fail) => {
    const giveUp = (cause: string) => fail(new EnvToolError(`${job.file}: ${cause}`))
    function setDeadline(cause: string, moreTime = 0): void {
      clearTimeout(timer)
      const time = Math.min(TIMEOUT_SECONDS * 1000 + moreTime, MAX_TIMEOUT)
      timer = setTimeout(() => giveUp(cause), time)
    }
    setDeadline(`The module did not finish loading in ${TIMEOUT_SECONDS} seconds`)
    child.on('error', ({ message }) => giveUp(message))
    child.on('close', () => giveUp('The module ended its process before its specs were read'))
    child.on('message', (reply: Reply | Notice) => {
      if ('fetchTime' in reply) setDeadline(STUCK, reply.fetchTime)
      else if ('answer' in reply) succeed(reply.answer)
      else if ('fileError' in reply) fail(new EnvFileError(reply.fileError))
      else fail(new EnvToolError(reply.toolError))
    })
    child.send(job)
  })
  return answer.finally(() => {
    clearTimeout(timer)
    child.kill('SIGKILL')
  })
}
