// The audit's report in SARIF 2.1.0, which code scanning services read.
import type { EnvWarning } from '../../core/spec/options'
import { formatWarning } from '../../core/wording/report'
import type { Finding } from '../../tools/audit/finding'
import { RULES } from '../../tools/audit/rules/all'
import { stringify } from '../../tools/text/json'

/** In SARIF's text, brackets make a link and braces a placeholder. */
const messageOf = (text: string) => ({
  text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&'),
})

const uriOf = (file: string) => file.split('/').map(encodeURIComponent).join('/')

function resultOf({ rule, severity, file, line = 1, message }: Finding) {
  const physicalLocation = file && {
    artifactLocation: { uri: uriOf(file) },
    region: { startLine: line },
  }
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ id }) => id === rule),
    level: severity,
    message: messageOf(message),
    locations: physicalLocation ? [{ physicalLocation }] : [],
  }
}

/** A log of one run. What could not be looked at is among its notifications. */
export function asSarif(findings: Finding[], warnings: EnvWarning[]): string {
  const rules = RULES.map(({ id, summary }) => ({ id, shortDescription: { text: summary } }))
  const toolExecutionNotifications = warnings.map((warning) => ({
    level: 'warning',
    message: messageOf(formatWarning(warning)),
  }))
  const run = {
    tool: { driver: { name: 'envkeel', rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results: findings.map(resultOf),
  }
  return stringify({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  })
}
