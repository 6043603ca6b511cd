// Runs the rules, as far as the settings and the comments of a project leave them on.
import { withSuggestion } from '../../core/text/near-miss'
import { fileAndLine, type Place } from '../../core/text/place'
import { groupBy, memoize } from '../collections'
import { EnvToolError } from '../project/error'
import type { Settings } from '../project/settings'
import type { Survey } from '../scan/survey'
import { matchesWildcard } from '../text/wildcard'
import { lineage } from '../tree/packages'
import { isFixturePath, isTestPath } from '../tree/paths'
import type { PackageFacts } from './gather'
import { ignoresIn } from './ignore-comments'
import type { AuditedPackage } from './packages'
import { RULES } from './rules/all'
import { committedSecret } from './rules/committed-secret'
import type { Judged } from './types'

type Severities = NonNullable<Settings['severity']>

function assertRuleIds(ids: string[], setting: string, { prefix }: AuditedPackage): void {
  const known = RULES.map(({ id }) => id)
  const unknown = ids.find((id) => !known.includes(id))
  if (unknown === undefined) return
  const problem = `${prefix}package.json: envkeel.${setting}: there is no rule ${unknown}.`
  throw new EnvToolError(withSuggestion(problem, unknown, known))
}

/** The severities that a package's settings give, over those of the packages around it. */
function severitiesOf(one: AuditedPackage | undefined): Severities {
  if (!one) return {}
  const { severity = {}, ignoreRules = [] } = one.settings
  assertRuleIds(Object.keys(severity), 'severity', one)
  assertRuleIds(ignoreRules, 'ignoreRules', one)
  const ignored: Severities = Object.fromEntries(ignoreRules.map((id) => [id, 'off']))
  return { ...severitiesOf(one.parent), ...severity, ...ignored }
}

function judgePackage({ audited, facts }: PackageFacts, { submodules }: Survey): Judged[] {
  const severities = severitiesOf(audited)
  const ignoredNames = lineage(audited).flatMap(({ settings }) => settings.ignoreNames ?? [])
  const isIgnored = ({ rule, name, file = '' }: Judged) => {
    if (name && ignoredNames.some((pattern) => matchesWildcard(pattern, name))) return true
    // A fixture may be broken on purpose, and a submodule is mended elsewhere. A leak is one all the same.
    const isFixture = isFixturePath(file) || isTestPath(audited.prefix)
    const isForeign = submodules.some((prefix) => file.startsWith(prefix))
    return (isFixture || isForeign) && rule !== committedSecret.id
  }

  return RULES.flatMap(({ id: rule, check }) => {
    const chosen = severities[rule]
    if (chosen === 'off') return []
    return check(facts)
      .map(
        (seen): Judged => ({
          rule,
          severity: chosen ?? (seen.isProven ? 'error' : 'warning'),
          ...seen,
        }),
      )
      .filter((judged) => !isIgnored(judged))
  })
}

/** What the rules find in all packages. */
export function judge(packages: PackageFacts[], found: Survey): Judged[] {
  const envFiles = packages.flatMap(({ audited }) => [...audited.envFiles, ...audited.strayFiles])
  const envTexts = new Map(envFiles.map(({ file, text }) => [file, text]))
  const ignoresOf = memoize((file: string) =>
    ignoresIn(envTexts.get(file) ?? found.texts.textOf(file), file),
  )
  function unlessIgnored(judged: Judged): Judged | [] {
    const isOpen = ({ file, line = 1 }: Place) => !file || !ignoresOf(file)(judged.rule, line)
    const places = (judged.places ?? [fileAndLine(judged)]).filter(isOpen)
    return places.length > 0 ? { ...judged, ...places[0], places } : []
  }

  const all = packages.flatMap((one) => judgePackage(one, found)).flatMap(unlessIgnored)
  // Several profiles share a file, and each would report its lines.
  const alike = groupBy(all, ({ file, line, problem, isOfProject, severity, isMinor = false }) =>
    JSON.stringify(isOfProject ? [problem, severity, isMinor] : [problem, file, line]),
  )
  return [...alike.values()].flatMap((own) =>
    own[0] ? { ...own[0], places: own.flatMap(({ places = [] }) => places) } : [],
  )
}
