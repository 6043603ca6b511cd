// The process in which a spec module runs. It takes one job, sends one reply, and is then killed.
import { confineTo } from '../../../files/confinement'
import { EnvFileError } from '../../../files/error'
import { fetchAll, longestFetch } from '../../../files/resolvers/fetch'
import { answerRequest } from '../answer'
import type { Declaration, Job, Notice, Reply, SpecAnswer, SpecRequest } from '../types'
import { exportedSpecs } from './exported'
import { secretsAmong, summarize, taintDefaults } from './hide-secrets'
import { type ModuleRun, runSpecModule } from './run-module'

// The module may replace or change any of these.
const { exit } = process
const send = process.send?.bind(process)
const ambient = { ...process.env }

const NO_SPECS =
  'It neither calls cleanEnv when it is imported, nor exports specs as default, specs or schema'

/** After a syntax error or a mistake in a spec, the specs seen so far cannot be trusted. */
const isFatal = (cause: string) => cause.startsWith('ParseError') || cause.startsWith('Bad spec')

function declarationsOf({ recording, module }: ModuleRun): Declaration[] {
  const calls = recording.declarations
  const specs = exportedSpecs(module.exports(), calls)
  const { loadOptions: load, resolving } = recording
  return specs ? [...calls, { specs, options: {}, load, resolving }] : calls
}

/** What the module put in its process, as dotenv does, counts unless flags choose the files. */
function processAfter({ givenValues }: ModuleRun, { check }: SpecRequest): object {
  const areFilesChosen = (check?.env ?? []).length > 0 || Boolean(check?.profile)
  if (areFilesChosen) return ambient
  const added = Object.entries(process.env).filter(([name]) => !Object.hasOwn(givenValues, name))
  return { ...Object.fromEntries(added), ...ambient }
}

/** A module's resolvers run only in here. A container's variables are not for them, least of all its `PATH`. */
function fetcherFor({ recording }: ModuleRun, { check }: SpecRequest): typeof fetchAll {
  return async (references, resolvers, timeout) => {
    if (references.length === 0) return new Map()
    send?.({ fetchTime: longestFetch(references, timeout) } satisfies Notice)
    const { env } = process
    if (check?.container) process.env = { ...check.processEnv }
    recording.isFetching = true
    try {
      return await fetchAll(references, resolvers, timeout)
    } finally {
      recording.isFetching = false
      process.env = env
    }
  }
}

async function answerJob(job: Job): Promise<SpecAnswer> {
  const { file, request, confinedTo } = job
  confineTo(confinedTo)
  const run = await runSpecModule(job, ambient)
  const declarations = declarationsOf(run)
  const ofManifest = request.check?.container?.values.filter(({ secret }) => secret) ?? []
  const secrets = [
    ...secretsAmong({ ...process.env, ...run.givenValues }, declarations),
    ...ofManifest.map(({ value }) => value),
  ]
  const cause = run.thrown === undefined ? '' : summarize(run.thrown, request.dir, secrets)
  if (declarations.length === 0 || isFatal(cause)) throw new Error(cause || NO_SPECS)
  for (const { specs } of declarations) taintDefaults(specs, secrets)

  const host = { ambient: processAfter(run, request), fetch: fetcherFor(run, request) }
  const answer = await answerRequest(declarations, request, host)
  answer.paths.push(...run.module.paths())
  if (cause) {
    const message = `The module stopped early, so any later specs are not seen: ${cause}`
    answer.warnings.push({ code: 'spec-stopped', message, file })
  }
  return answer
}

async function replyTo(job: Job): Promise<Reply> {
  try {
    return { answer: await answerJob(job) }
  } catch (error) {
    const { message } = error as Error
    if (error instanceof EnvFileError) return { fileError: message }
    return { toolError: `${job.file}: ${message}` }
  }
}

// The channel is ours: a module must not take this process for a worker of a process manager.
process.send = undefined
process.once('disconnect', () => exit())
process.once('message', async (job: Job) => send?.(await replyTo(job)))
