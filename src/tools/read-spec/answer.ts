import type { PlannedVariable } from '../../core/resolve/planned-variables'
import { isSecretName } from '../../core/secrets/names'
import { mergeSources } from '../../core/source/merge'
import type { EnvWarning } from '../../core/spec/options'
import { loadInContext } from '../../files/load'
import type { LoadContext } from '../../files/load-options'
import type { fetchAll } from '../../files/resolvers/fetch'
import { uniqueBy } from '../collections'
import { supplyOfContainer } from './container'
import { describeAll, planAll } from './describe'
import { judge } from './judge'
import { handedFiles, loadingOf, loadRequested } from './load'
import { overruledWarnings } from './overruled'
import { referenceSettler } from './resolving'
import { defaultWarnings } from './spec-warnings'
import { subjectsOfPlans } from './subjects'
import type { Declaration, Judgement, Layer, SpecAnswer, SpecRequest } from './types'
import { looksAtDisk } from './unknowns'

/** Tells the loader what the specs know beyond a variable's own name, so that it counts for all of them. */
function secrecyContext(planned: PlannedVariable[]): LoadContext {
  const subjectFor = subjectsOfPlans(planned)
  return {
    isSecretBySpec(name, value) {
      const { secret, isSecretByDefault, otherNames = [] } = subjectFor(name)
      const isSecretAlias = (other: string) => other !== name && isSecretName(other, value)
      return secret ?? (isSecretByDefault || otherNames.some(isSecretAlias))
    },
  }
}

/** The process in which a request is answered. */
interface Host {
  /** Stands in for its variables. */
  ambient: object
  /** Runs the resolvers. */
  fetch?: typeof fetchAll
}

/** Judges the env files and the process, and tells which paths that took. */
async function checkEnvironment(
  declarations: Declaration[],
  planned: PlannedVariable[],
  request: SpecRequest,
  { ambient, fetch }: Host,
): Promise<{ judgement: Judgement; paths: string[] }> {
  const paths: string[] = []
  const loadWarnings: EnvWarning[] = []
  const context = secrecyContext(planned)
  const onPath = (path: string) => paths.push(path)
  const onWarning = (warning: EnvWarning) => loadWarnings.push(warning)

  function loadLayer(layer: Layer, { specs, options }: Declaration): object {
    if (layer === 'process') return request.check?.pure ? {} : ambient
    const secretFiles = request.settings.secretFiles ? specs : undefined
    const own = { secretFiles, override: ambient, ...layer, onWarning }
    return loadRequested(request, own, { ...context, prefix: options.prefix, onPath })
  }

  function sourceFor(declaration: Declaration): Record<string, string> {
    const { load = {}, layers = [load] } = declaration
    const [only, ...more] = layers.map((layer) => loadLayer(layer, declaration))
    const source = (more.length > 0 ? mergeSources(only, ...more) : only) as Record<string, string>
    loadWarnings.push(...overruledWarnings(request, { override: ambient, ...load }, source))
    return source
  }

  const { container, launch, processEnv = ambient } = request.check ?? {}
  const settleReferences = referenceSettler(request, processEnv, fetch)
  function supplyFor(declaration: Declaration) {
    const supply = container
      ? supplyOfContainer(container, declaration, request.settings)
      : { source: sourceFor(declaration) }
    return settleReferences(supply, declaration)
  }

  const judgement = await judge(declarations, supplyFor, {
    ...request.check,
    handOver: launch && { ...launch, handedFiles: handedFiles(request, launch) },
  })
  const warnings = [
    // Each declaration loads the files anew.
    ...uniqueBy(loadWarnings, (warning) => JSON.stringify(warning)),
    ...judgement.warnings,
    ...(await defaultWarnings(planned.filter(({ spec }) => !(container && looksAtDisk(spec))))),
  ]
  return { judgement: { ...judgement, warnings }, paths }
}

/** Answers a request from specs that are at hand. */
export async function answerRequest(
  declarations: Declaration[],
  request: SpecRequest,
  host: Host = { ambient: request.check?.processEnv ?? process.env },
): Promise<SpecAnswer> {
  const { ambient } = host
  const planned = planAll(declarations)
  const variables = await describeAll(planned, request)
  const schemes = declarations.flatMap(({ resolving }) => Object.keys(resolving?.resolvers ?? {}))
  const loading = loadingOf(request, { override: ambient, ...declarations[0]?.load })
  const clientPrefixes = declarations.flatMap(({ options }) => options.clientPrefix || [])
  const facts = { variables, schemes, clientPrefixes, loading, warnings: [] }
  if (request.check) {
    const { judgement, paths } = await checkEnvironment(declarations, planned, request, host)
    return { ...facts, judgements: [judgement], paths }
  }

  const context = { ...secrecyContext(planned), defaultFiles: [], cache: request.cache }
  const settleReferences = referenceSettler(request, ambient)
  const judgements: Judgement[] = []
  for (const { packageDir, ...chain } of request.chains ?? []) {
    const source = loadInContext({ ...chain, onWarning() {} }, { ...context, packageDir })
    judgements.push(await judge(declarations, (one) => settleReferences({ source }, one)))
  }
  return { ...facts, judgements, paths: [] }
}
