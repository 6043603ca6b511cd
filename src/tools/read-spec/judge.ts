import { diagnose } from '../../core/diagnose/diagnose'
import { explainVariable } from '../../core/reporters/explain'
import { issuesOf } from '../../core/reporters/format'
import { giveWarnings } from '../../core/reporters/warnings'
import { declaredNames, type Resolution, variablesIn } from '../../core/resolve/outcome'
import { resolveEnv } from '../../core/resolve/resolve'
import { secrecyOf } from '../../core/secrets/secret-texts'
import type { EnvIssue, EnvWarning } from '../../core/spec/options'
import { fileAndLine } from '../../core/text/place'
import { namesOf, uniqueBy } from '../collections'
import { clientViewOf } from './client-view'
import { disclose } from './disclose'
import { maskGuarded } from './mask-guarded'
import { type HandOver, valuesForProgram } from './program-values'
import { blankWarnings, standInWarnings } from './spec-warnings'
import type {
  CheckedVariable,
  CheckRequest,
  ClientView,
  Declaration,
  Judgement,
  Supply,
  Unjudged,
} from './types'
import { withUnknowns } from './unknowns'

/** What one call of `cleanEnv` leaves undeclared, another may declare. */
function withoutDeclared<T extends EnvWarning>(problems: T[], resolutions: Resolution[]): T[] {
  const declared = new Set(resolutions.flatMap(({ keys }) => declaredNames(keys)))
  return problems.filter(({ code, name = '' }) => code !== 'undeclared' || !declared.has(name))
}

function issuesAcross(resolutions: Resolution[]): EnvIssue[] {
  const issues = resolutions.flatMap((resolution) => issuesOf(diagnose(resolution)))
  return uniqueBy(withoutDeclared(issues, resolutions), ({ name, code }) => `${name} ${code}`)
}

/** A tool's source has the tool's own process in it, whose variables the program will not meet. */
const strictnessOf = ({ options }: Declaration) =>
  options.strict === 'all' ? true : options.strict

/** Stands in for what JSON lacks: patterns, big integers, infinities, functions and symbols. */
function replaceNonJson(_key: string, value: unknown): unknown {
  const isInfinite = value === Infinity || value === -Infinity
  if (value instanceof RegExp || typeof value === 'bigint' || isInfinite) return String(value)
  if (typeof value === 'function' || typeof value === 'symbol') return `[${typeof value}]`
  return value
}

const toJson = (value: unknown): unknown =>
  value === undefined ? value : JSON.parse(JSON.stringify(value, replaceNonJson))

function explanationsAcross(resolutions: Resolution[]): Judgement['explanations'] {
  const variables = resolutions.flatMap((resolution) => {
    const secrecy = secrecyOf(resolution)
    return variablesIn(resolution.keys).map((variable) => ({ variable, secrecy }))
  })
  // Of two specs for one variable the later speaks, unless the other is secret.
  const secrets = variables.filter(
    ({ variable, secrecy }) => secrecy.verdictOf(variable) === 'secret',
  )
  return uniqueBy([...variables, ...secrets], ({ variable }) => variable.reading.name)
    .map(({ variable, secrecy }) => explainVariable(variable, secrecy))
    .map((explanation) => ({ ...explanation, value: toJson(explanation.value) }))
}

/** A withheld variable is explained as unset, with all its definitions shadowed. */
function asUnjudged(variable: CheckedVariable, { cause, file, line }: Unjudged): CheckedVariable {
  const origin = file ? 'file' : 'process'
  const shadowed = variable.shadowed.slice(1)
  return { ...variable, origin, ...fileAndLine({ file, line }), shadowed, unknown: cause }
}

type Asked = CheckRequest & { handOver?: HandOver | undefined }

/** Validates each declaration against its source, as the program would. */
export async function judge(
  declarations: Declaration[],
  supplyFor: (declaration: Declaration) => Promise<Supply>,
  { strict, wantsValues, wantsSecrets, clientPrefixes, handOver }: Asked = {},
): Promise<Judgement> {
  const warnings: EnvWarning[] = []
  const onWarning = (warning: EnvWarning) => warnings.push(warning)
  const resolutions: Resolution[] = []
  const clientViews: ClientView[] = []
  const supplies: Supply[] = []
  const outOfSight: Unjudged[] = []
  const ofStandIns: EnvWarning[] = []
  for (const declaration of declarations) {
    const { options } = declaration
    const supply = await supplyFor(declaration)
    const { specs, unjudged } = withUnknowns(declaration.specs, supply)
    const ownOptions = {
      ...options,
      strict: strict || strictnessOf(declaration),
      isServer: true,
      onWarning,
    }
    const resolution = await resolveEnv(supply.source, specs, ownOptions, { canWait: true })
    supplies.push(supply)
    outOfSight.push(...unjudged)
    ofStandIns.push(...standInWarnings(resolution, supply))
    giveWarnings(resolution)
    resolutions.push(resolution)
    if (clientPrefixes)
      clientViews.push(await clientViewOf(declaration, resolution, clientPrefixes))
  }
  const allWarnings = [
    ...withoutDeclared(warnings, resolutions),
    ...resolutions.flatMap(blankWarnings),
    ...ofStandIns,
  ]
  const unjudged = new Map(outOfSight.map((one) => [one.name, one]))
  const ofSupplies = supplies.flatMap(({ issues = [] }) => issues)
  const failed = namesOf(ofSupplies)
  const leftOut = supplies.flatMap(({ embedding = [] }) => embedding)
  const judgement = {
    issues: [...uniqueBy(ofSupplies, ({ name }) => name), ...issuesAcross(resolutions)],
    warnings: uniqueBy(allWarnings, ({ message }) => message),
    explanations: explanationsAcross(resolutions).map((variable) => {
      const own = unjudged.get(variable.name)
      return own ? asUnjudged(variable, own) : variable
    }),
    unjudged: [...unjudged.values()].filter(({ name }) => !failed.has(name)),
    values: wantsValues ? await valuesForProgram(resolutions, { handOver, leftOut }) : {},
    disclosure: disclose(wantsSecrets ? resolutions : []),
    clientViews,
  }
  return maskGuarded(judgement, supplies)
}
