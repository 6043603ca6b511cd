// The version of an env module that browsers get.
import type { EnvWarning } from '../../core/spec/options'
import { editModule, isWithin, type ModuleEditor, spanOf } from '../init/module-editor'
import { keyOf } from '../scan/nodes'
import { isValidatorCall } from '../scan/spec-calls'
import { type Delivery, type EnvModule, pairCalls, type ViewedCall } from './calls'
import { ClientCalls } from './client-calls'
import { statementsOf } from './parts'
import { prune } from './prune'
import { placeOf } from './refusal'
import { mayBeServerSpec, serverWordAt } from './server-words'
import type { Knowledge } from './surroundings'
import { writtenSpecsOf } from './written-specs'

/** The names of the constants that hold what the calls return. */
function envNamesOf({ sites }: ModuleEditor, calls: ViewedCall[]): string[] {
  return sites.flatMap(({ node }) => {
    const holdsEnv =
      node.type === 'VariableDeclarator' && calls.some((call) => isWithin(call.node, spanOf(node)))
    return holdsEnv ? (keyOf(node.id) ?? []) : []
  })
}

/** Lets a bundler drop the library along with an export of specs that nothing imports. */
function markValidatorsPure(editor: ModuleEditor): void {
  for (const { node, scope, parent } of editor.sites) {
    if (node.type !== 'CallExpression' || parent?.node.type === 'ExpressionStatement') continue
    if (isValidatorCall(node, scope))
      editor.replace(node.callee, `/* @__PURE__ */ ${editor.codeOf(node.callee)}`)
  }
}

/** Rewrites an env module so that it has nothing of the server's. It throws where it cannot be sure. */
export async function clientModule(
  { text, file, views }: EnvModule,
  knowledge: Knowledge,
  delivery: Delivery,
): Promise<{ code: string; warnings: EnvWarning[] }> {
  const original = await editModule(text, file)
  const calls = pairCalls(original, views)
  const envs = envNamesOf(original, calls)
  const rewriting = new ClientCalls(original, envs, knowledge, delivery)
  for (const call of calls) await rewriting.rewrite(call)

  const rewritten = original.toString()
  const editor = await editModule(rewritten, file)
  markValidatorsPure(editor)
  const serverSpecs = calls
    .flatMap((call) => writtenSpecsOf(call).members)
    .filter(({ key }) => knowledge.words.keys.has(key))
  const { code, warnings } = prune(editor, {
    statements: statementsOf(original).map((statement) => ({
      place: placeOf(statement, file),
      hasCall: calls.some(({ node }) => isWithin(node, spanOf(statement))),
      hasServerSpec: serverSpecs.some(({ node }) => isWithin(node, spanOf(statement))),
    })),
    serverWordAt: (site) => serverWordAt(site, knowledge.words, envs),
    mayBeServerSpec: (site) => mayBeServerSpec(site, knowledge.words),
  })
  return {
    code: [code, ...rewriting.helpers].join('\n'),
    warnings: [...rewriting.warnings, ...warnings],
  }
}
