// Reduces a module to what a browser needs, and may have.
import type { EnvWarning } from '../../core/spec/options'
import type { Place } from '../../core/text/place'
import type { ModuleEditor } from '../init/module-editor'
import { meaningOf } from '../scan/meaning'
import type { Scope, Site } from '../scan/sites'
import { codeOfPart, isExport, onlyDeclares, type Part, partsOf, withNeeds } from './parts'
import { refusal } from './refusal'

/** What is known of the module from before its calls were rewritten. */
export interface Background {
  /** For each statement: where it stood, and whether it has a call of `cleanEnv` or a server's spec. */
  statements: { place: Place; hasCall: boolean; hasServerSpec: boolean }[]
  /** The server's variable that a node names, if it names one. */
  serverWordAt(site: Site): string | undefined
  mayBeServerSpec(site: Site): boolean
}

const LOADS_ENV_FILES = /^(dotenv(-flow|-expand)?|envkeel|envalid)\/config(\.js)?$/

/** `import 'dotenv/config'`, or `if (import.meta.env.SSR) ...` */
function isForServerAlone({ node, sites }: Part): boolean {
  if (node.type === 'ImportDeclaration') return LOADS_ENV_FILES.test(node.source.value)
  if (node.type !== 'IfStatement' || node.alternate) return false
  return meaningOf(node.test, sites[0]?.scope as Scope) === 'env.SSR'
}

/** The code that is left without what is unused, and without the exports that need the server. */
export function prune(
  editor: ModuleEditor,
  { statements, serverWordAt, mayBeServerSpec }: Background,
): { code: string; warnings: EnvWarning[] } {
  const parts = partsOf(editor).filter((part) => !isForServerAlone(part))
  const hasCall = (part: Part) => statements[part.index]?.hasCall === true
  const ofCalls = withNeeds(parts.filter(hasCall))
  const hasOtherSpecs = (part: Part) =>
    !ofCalls.has(part) &&
    (statements[part.index]?.hasServerSpec || part.sites.some(mayBeServerSpec))
  const kept: Part[] = []
  const warnings: EnvWarning[] = []

  for (const part of parts.filter((one) => !onlyDeclares(one))) {
    const needed = [...withNeeds([part])]
    // An export of the specs themselves is for tests and tools.
    if (isExport(part) && needed.some(hasOtherSpecs)) continue
    const culprit = needed.find((one) => one.sites.some(serverWordAt) || hasOtherSpecs(one))
    if (!culprit) {
      kept.push(part)
      continue
    }
    const name = culprit.sites.map(serverWordAt).find(Boolean) ?? 'a spec'
    const place = statements[culprit.index]?.place ?? {}
    const spoilsEnv = needed.some((one) => hasCall(one) && withNeeds([one]).has(culprit))
    if (spoilsEnv || !isExport(part)) {
      const mend = 'Move that into a module that only the server imports.'
      throw refusal(place, `code that a browser would run names ${name}`, mend)
    }
    const message = `Browsers do not get this export, because it needs the server's ${name}`
    warnings.push({ code: 'server-export', message, name, ...statements[part.index]?.place })
  }

  const all = withNeeds(kept)
  const lines = parts.filter((part) => all.has(part)).map((part) => codeOfPart(part, editor))
  return {
    code: lines.map((line) => (line.endsWith(';') ? line : `${line};`)).join('\n'),
    warnings,
  }
}
