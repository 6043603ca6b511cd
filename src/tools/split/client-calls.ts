// Rewrites each call of `cleanEnv` to what a browser may run.
import type { Node } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import { PUBLIC_ENV_FILE } from '../generate/public-env'
import { isWithin, type ModuleEditor, spanOf } from '../init/module-editor'
import { literalCode } from '../init/write-code'
import { keyOf } from '../scan/nodes'
import type { Site } from '../scan/sites'
import { computedPieceOf, type Delivery, sourceWithNodeEnv, type ViewedCall } from './calls'
import { canInline, publicSitesOf } from './inlining'
import { makerCode, plainEnvCode } from './plain-env'
import { placeOf, refusal } from './refusal'
import { serverWordAt } from './server-words'
import { stripSpecs } from './strip-specs'
import { type Knowledge, OF_THE_BUILD, variableReadAt } from './surroundings'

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
  throw new Error('${PUBLIC_ENV_FILE} has not been loaded. ' +
    'The page needs its script tag, and the file from: envkeel generate public-env')
}
`

const optionsIn = ({ options }: ViewedCall): Node[] =>
  options?.type === 'ObjectExpression' ? options.properties : []

const nameOf = (member: Node) => ('key' in member && keyOf(member.key)) || ''

function refuseComputedSource(call: ViewedCall, editor: ModuleEditor, delivery: Delivery): void {
  const [source] = call.node.arguments
  const computed = call.name === 'watchEnv' ? call.node : computedPieceOf(call, source, delivery)
  if (!computed) return
  const mend = editor.codeOf(computed).includes('__ENV__')
    ? 'Give the plugin runtime: true.'
    : 'Pass import.meta.env, and compute values with default or derive.'
  throw refusal(placeOf(computed, editor.file), 'the source is more than the environment', mend)
}

/** The rewriting of one module's calls. */
export class ClientCalls {
  readonly warnings: EnvWarning[] = []
  /** The functions that the new calls need. */
  readonly helpers = new Set<string>()

  constructor(
    private readonly editor: ModuleEditor,
    /** The constants that hold the module's envs. */
    private readonly envs: string[],
    private readonly knowledge: Knowledge,
    private readonly delivery: Delivery,
  ) {}

  async rewrite(call: ViewedCall): Promise<void> {
    const { editor, knowledge, delivery } = this
    refuseComputedSource(call, editor, delivery)
    const derive = optionsIn(call).find((member) => nameOf(member) === 'derive')
    const dropsDerive = derive !== undefined && this.needsServer(derive)
    // A `derive` that the text does not show comes with the options.
    const rule = call.view.hasDerive && !dropsDerive ? (derive ?? call.options) : undefined
    const sites = publicSitesOf(call, rule ? [rule] : [], editor, knowledge.words)
    this.warnOfReads(sites)

    const isPlain = !delivery.isAtRunTime && call.view.plainEnv && call.name in RESULTS
    const isFixed = isPlain && (await canInline(call, sites, editor, knowledge))
    editor.replace(call.node, isFixed ? this.inlined(call, dropsDerive) : this.validating(call))
  }

  /** The env as the build has computed it. */
  private inlined(call: ViewedCall, dropsDerive: boolean): string {
    const { view, name } = call
    const { plainEnv = [] } = view
    const declared = plainEnv.filter((entry) => view.keys.some(({ key }) => key === entry.key))
    const entries = dropsDerive ? declared : plainEnv
    if (view.hasDerive && entries.length === declared.length) this.warnOfDerive(call)
    this.helpers.add(makerCode(MAKER))
    return (RESULTS[name] as (env: string) => string)(plainEnvCode(entries, view, MAKER))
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
    const own = sites.map(({ node }) => node).find((node) => 'params' in node)
    const envs = [...this.envs, ...(own?.params ?? []).flatMap((one) => keyOf(one) ?? [])]
    return sites.some((site) => serverWordAt(site, this.knowledge.words, envs))
  }

  /** Public code may read the environment past its source, and get another value than the server. */
  private warnOfReads(sites: Site[]): void {
    for (const site of sites) {
      const name = variableReadAt(site)
      const message = name && this.problemOfRead(name)
      const place = placeOf(site.node, this.editor.file)
      if (message) this.warnings.push({ code: 'direct-read', message, name, ...place })
    }
  }

  private problemOfRead(name: string): string | undefined {
    if (name === 'SSR' || OF_THE_BUILD.includes(name)) return undefined
    if (!this.knowledge.words.mayBePublic(name)) {
      return `A public value needs ${name}, which browsers lack. Declare it, and list it in shared`
    }
    const isStale = this.delivery.isAtRunTime
    return isStale ? `This read gets the build's ${name}. Use derive or requiredWhen` : undefined
  }

  private warnOfDerive({ node }: ViewedCall): void {
    const message = "Browsers get no field of derive, because it reads a variable of the server's"
    this.warnings.push({ code: 'server-derive', message, ...placeOf(node, this.editor.file) })
  }
}
