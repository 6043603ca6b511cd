// The version of an env module that browsers get.
import type { Node } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import { PUBLIC_ENV_FILE } from '../generate/public-env'
import { isWithin, ModuleEditor, parseModule, spanOf } from '../init/module-editor'
import { literalCode } from '../init/write-code'
import { keyOf } from '../scan/nodes'
import { isValidatorCall } from '../scan/spec-calls'
import {
  computedPieceOf,
  type Delivery,
  type EnvModule,
  pairCalls,
  sourceWithNodeEnv,
  type ViewedCall,
} from './calls'
import { canInline, type Knowledge } from './inlining'
import { statementsOf } from './parts'
import { makerCode, plainEnvCode } from './plain-env'
import { prune } from './prune'
import { placeOf, refusal } from './refusal'
import { mayBeServerSpec, serverWordAt } from './server-words'
import { stripSpecs } from './strip-specs'

/** What these return, around an env that is known in advance. The other functions need the library. */
const RESULTS: Record<string, (env: string) => string> = {
  cleanEnv: (env) => env,
  lazyEnv: (env) => env,
  cleanEnvAsync: (env) => `Promise.resolve(${env})`,
  safeCleanEnv: (env) => `Object({ ok: true, env: ${env} })`,
}

/** The options that are code, and matter in a browser. `refine` has had its say before. */
const CODE_OPTIONS = ['derive', 'reporter', 'onWarning']

const MAKER = '__envkeelMake'
const LIVE_VALUES = '__envkeelValues'
const LIVE_VALUES_CODE = `
function ${LIVE_VALUES}() {
  if (globalThis.__ENV__) return globalThis.__ENV__
  throw new Error('${PUBLIC_ENV_FILE} has not been loaded. The page needs its script tag, and the file from: envkeel generate public-env')
}
`

const optionsIn = ({ options }: ViewedCall): Node[] =>
  options?.type === 'ObjectExpression' ? options.properties : []

const nameOf = (member: Node) => ('key' in member && keyOf(member.key)) || ''

/** The rewriting of one module's calls. */
class ClientCalls {
  readonly warnings: EnvWarning[] = []
  /** The functions that the new calls need. */
  readonly helpers = new Set<string>()

  constructor(
    private readonly editor: ModuleEditor,
    private readonly knowledge: Knowledge,
    private readonly delivery: Delivery,
  ) {}

  rewrite(call: ViewedCall): void {
    const { editor, delivery } = this
    const [source] = call.node.arguments
    const computed = call.name === 'watchEnv' ? call.node : computedPieceOf(call, source, delivery)
    if (computed) {
      const mend = editor.codeOf(computed).includes('__ENV__')
        ? 'Give the plugin runtime: true.'
        : 'Pass import.meta.env, and compute values with default or derive.'
      throw refusal(placeOf(computed, editor.file), 'the source is more than the environment', mend)
    }
    const inlined = delivery.isAtRunTime ? undefined : this.inlined(call)
    editor.replace(call.node, inlined ?? this.validating(call))
  }

  /** The env as the build has computed it, if that can stand for the call. */
  private inlined(call: ViewedCall): string | undefined {
    const { view, name, options } = call
    const result = RESULTS[name]
    const derive = optionsIn(call).find((member) => nameOf(member) === 'derive')
    const dropsDerive = derive !== undefined && this.needsServer(derive)
    // A `derive` that the text does not show comes with the options.
    const rule = view.hasDerive && !dropsDerive ? (derive ?? options) : undefined
    if (!view.plainEnv || !result) return undefined
    if (!canInline(call, rule ? [rule] : [], this.editor, this.knowledge)) return undefined

    const declared = view.plainEnv.filter((entry) => view.keys.some(({ key }) => key === entry.key))
    const entries = dropsDerive ? declared : view.plainEnv
    if (view.hasDerive && entries.length === declared.length) this.warnOfDerive(call)
    this.helpers.add(makerCode(MAKER))
    return result(plainEnvCode(entries, view, MAKER))
  }

  private validating(call: ViewedCall): string {
    const { node, name, view } = call
    const { isAtRunTime } = this.delivery
    if (isAtRunTime) this.helpers.add(LIVE_VALUES_CODE)
    const values = isAtRunTime
      ? [literalCode(this.delivery.builtIns), `${LIVE_VALUES}()`]
      : [literalCode(view.rawValues)]
    const layers = sourceWithNodeEnv(values, view, this.delivery)
    const source = `${name === 'lazyEnv' ? '() => ' : ''}Object.assign({}, ${layers.join(', ')})`

    // What is inlined has passed the gate, and lacks a value only if the spec allows that.
    const allowMissing = !isAtRunTime || view.options.allowMissing
    const data = literalCode({ ...view.options, isServer: false, allowMissing })
    const options = [`...${data}`, ...this.codeOptions(call)]
    const middleware = name === 'customCleanEnv' ? node.arguments.slice(2, 3) : []
    const args = [
      source,
      stripSpecs(call, this.editor, this.knowledge.words),
      ...middleware.map((argument) => this.editor.codeOf(argument)),
      `{ ${options.join(', ')} }`,
    ]
    return `${this.editor.codeOf(node.callee)}(${args.join(', ')})`
  }

  private codeOptions(call: ViewedCall): string[] {
    const { editor } = this
    const members = optionsIn(call)
    if (call.view.hasDerive && !members.map(nameOf).includes('derive')) {
      const mend = 'Write the options out in the call.'
      throw refusal(placeOf(call.node, editor.file), 'derive comes from elsewhere', mend)
    }
    const kept = members.filter(
      (one) => CODE_OPTIONS.includes(nameOf(one)) && !this.needsServer(one),
    )
    if (call.view.hasDerive && !kept.map(nameOf).includes('derive')) this.warnOfDerive(call)
    return kept.map((member) => editor.codeOf(member))
  }

  private needsServer(option: Node): boolean {
    const sites = this.editor.sites.filter(({ node }) => isWithin(node, spanOf(option)))
    const parameters = sites.flatMap(({ node }) =>
      'params' in node ? (node.params as Node[]) : [],
    )
    const envs = parameters.flatMap((parameter) => keyOf(parameter) ?? [])
    return sites.some((site) => serverWordAt(site, this.knowledge.words, envs))
  }

  private warnOfDerive({ node }: ViewedCall): void {
    const message = "Browsers get no field of derive, because it reads a variable of the server's"
    this.warnings.push({ code: 'server-derive', message, ...placeOf(node, this.editor.file) })
  }
}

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
  const original = new ModuleEditor(text, file, await parseModule(text, file))
  const calls = pairCalls(original, views)
  const rewriting = new ClientCalls(original, knowledge, delivery)
  for (const call of calls) rewriting.rewrite(call)

  const rewritten = original.toString()
  const editor = new ModuleEditor(rewritten, file, await parseModule(rewritten, file))
  markValidatorsPure(editor)
  const envs = envNamesOf(original, calls)
  const { code, warnings } = prune(editor, {
    statements: statementsOf(original).map((statement) => ({
      place: placeOf(statement, file),
      hasCall: calls.some(({ node }) => isWithin(node, spanOf(statement))),
    })),
    serverWordAt: (site) => serverWordAt(site, knowledge.words, envs),
    mayBeServerSpec: (site) => mayBeServerSpec(site, knowledge.words),
  })
  return {
    code: [code, ...rewriting.helpers].join('\n'),
    warnings: [...rewriting.warnings, ...warnings],
  }
}
