import { fork } from 'node:child_process'
import { join, resolve } from 'node:path'
import { EnvFileError } from '../../files/error'
import { readBytes } from '../../files/read-file'
import { EnvToolError } from '../project/error'
import { isFile, readText } from '../project/files'
import type { Project } from '../project/project'
import { examine } from './answer'
import { specOf } from './data/draft'
import { isModule, readDataSpec } from './data/read'
import type { Inspection, Request } from './types'

/** What the host process is sent. */
export interface Job {
  file: string
  request: Request
}

/** What the host process sends back. */
export type Reply = { inspection: Inspection } | { failure: string; isAboutFile: boolean }

const TIMEOUT_SECONDS = 20

/** What a module needs to run. It gets no more unless values are checked, so none can reach a generated file. */
const bareEnv = () =>
  Object.fromEntries(
    Object.entries(process.env).filter(([name]) =>
      /^(PATH|HOME|TMPDIR|TEMP|SYSTEMROOT|NODE_(PATH|OPTIONS))$/i.test(name),
    ),
  )

/** Runs a spec module in a process of its own, where it may print, exit or linger. */
function askHost(job: Job): Promise<Inspection> {
  const host = fork(join(__dirname, 'spec-process.cjs'), {
    cwd: job.request.dir,
    env: job.request.check ? process.env : bareEnv(),
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  })
  let timer: NodeJS.Timeout
  return new Promise<Inspection>((succeed, fail) => {
    const giveUp = (cause: string) => fail(new EnvToolError(`${job.file}: ${cause}`))
    timer = setTimeout(
      giveUp,
      TIMEOUT_SECONDS * 1000,
      `The module did not finish loading in ${TIMEOUT_SECONDS} seconds`,
    )
    host.on('error', ({ message }) => giveUp(message))
    host.on('close', () => giveUp('The module ended its process before its specs were read'))
    host.on('message', (reply: Reply) => {
      if ('inspection' in reply) succeed(reply.inspection)
      else fail(new (reply.isAboutFile ? EnvFileError : EnvToolError)(reply.failure))
    })
    host.send(job)
  }).finally(() => {
    clearTimeout(timer)
    host.kill('SIGKILL')
  })
}

/** Describes the project's spec, in whatever form it is, and validates what is asked. */
export async function inspect(
  { dir, settings, spec }: Project,
  asked: Pick<Request, 'check' | 'chains'> = {},
): Promise<Inspection> {
  // A file such as /dev/stdin is this process's own, and out of the host's reach.
  const named = (asked.check?.env ?? []).map(
    (file) => [resolve(dir, file), readBytes(resolve(dir, file), file)] as const,
  )
  const request = { dir, settings, cache: new Map(named), ...asked }
  if (spec === undefined) {
    throw new EnvToolError(
      'No spec found in env.ts, src/env.ts, src/config/env.ts, env.schema.json or .env.schema. Name one with --spec, or write one with envkeel init',
    )
  }
  if (typeof spec !== 'string') return examine([{ specs: spec, options: {} }], request)
  if (!isFile(resolve(dir, spec))) throw new EnvToolError(`${spec}: There is no such file`)
  if (isModule(spec)) {
    const text = readText(resolve(dir, spec), spec)
    if (/["'](znv|@t3-oss\/env-)/.test(text) && !/["'](envkeel|envalid)/.test(text)) {
      throw new EnvToolError(
        `${spec} is a spec of znv or t3-env. Convert it: envkeel init --from ${spec} --force`,
      )
    }
    return askHost({ file: spec, request })
  }
  const specs = Object.fromEntries(
    readDataSpec(dir, spec).map((draft) => [draft.name, specOf(draft)]),
  )
  return examine([{ specs, options: {} }], request)
}
