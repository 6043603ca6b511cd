// Pairs the calls in a module's text with what came of running them.
import type { Node } from '@babel/types'
import type { ModuleEditor } from '../init/module-editor'
import { literalCode } from '../init/write-code'
import type { ClientView, ViewedKey } from '../read-spec/types'
import { initializerOf, meaningOf } from '../scan/meaning'
import { calleeName, keyOf, unwrap } from '../scan/nodes'
import { isFunction, type Scope, type Site } from '../scan/sites'
import { findSpecCalls, isLikeEnvkeel, type SpecCall } from '../scan/spec-calls'
import { placeOf, refusal } from './refusal'

/** A module, and what running it has shown. */
export interface EnvModule {
  text: string
  /** From the project's directory. */
  file: string
  /** One for each of its calls of `cleanEnv`. */
  views: ClientView[]
}

/** How a build gets its public values. */
export interface Delivery {
  /** Whether they come when the app runs, or else are inlined. */
  isAtRunTime: boolean
  /** The build's. */
  nodeEnv: string
  /** What the bundler itself sets, such as `MODE`. */
  builtIns: Record<string, string>
}

/** A call of `cleanEnv` or a sibling, with what a browser gets of it. */
export interface ViewedCall extends SpecCall {
  /** The function's own name, whatever the module calls it. */
  name: string
  view: ClientView
}

/** Whether browsers get any of a key's variables. */
export const isPublic = ({ clientNames }: ViewedKey): boolean => clientNames.length > 0

/** Code below one of these, or in a function, may run never, twice, or out of turn. */
const BRANCHES = new Set([
  ...[
    'IfStatement',
    'SwitchStatement',
    'TryStatement',
    'ConditionalExpression',
    'LogicalExpression',
  ],
  ...['ForStatement', 'ForInStatement', 'ForOfStatement', 'WhileStatement', 'DoWhileStatement'],
  'ClassBody',
])

function runsOnceInTurn(site: Site | undefined): boolean {
  if (!site) return true
  return !isFunction(site.node) && !BRANCHES.has(site.node.type) && runsOnceInTurn(site.parent)
}

/** The module's calls, each with its view. It throws unless they can be paired for sure. */
export function pairCalls({ sites, file }: ModuleEditor, views: ClientView[]): ViewedCall[] {
  const calls = findSpecCalls(sites).filter(({ library }) => isLikeEnvkeel(library))
  const stray = calls.find(({ node }) => !runsOnceInTurn(sites.find((site) => site.node === node)))
  if (stray) {
    const why = `${calleeName(stray.node)} is called inside a function or under a condition`
    throw refusal(placeOf(stray.node, file), why, 'Call it at the top level of the module.')
  }
  if (calls.length !== views.length) {
    const why = `its text shows ${calls.length} calls of cleanEnv, and running it made ${views.length}`
    throw refusal({ file }, why, 'Import cleanEnv from envkeel itself, and call it by its name.')
  }
  return calls.map((call, index) => {
    const name = meaningOf(call.node.callee, call.scope)?.split('.')[1] ?? ''
    return { ...call, name, view: views[index] as ClientView }
  })
}

/** The pieces that a source is made of, if it is made of any. */
function piecesOf(node: Node, scope: Scope): Node[] | undefined {
  if (node.type === 'ObjectExpression') return node.properties
  if (node.type === 'SpreadElement') return [node.argument]
  if (node.type === 'LogicalExpression') return [node.left, node.right]
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate]
  if (node.type === 'ArrowFunctionExpression' && node.params.length === 0) return [node.body]
  const isMerge =
    node.type === 'CallExpression' && meaningOf(node.callee, scope)?.endsWith('.mergeSources')
  return isMerge ? node.arguments : undefined
}

/** Whether a piece of a source gives the public variables just what the environment has for them. */
function givesEnvironment(node: Node, { scope, view }: ViewedCall, delivery: Delivery): boolean {
  if (node.type !== 'ObjectProperty') {
    const lastName = keyOf(node.type === 'MemberExpression' ? node.property : node)
    if (lastName === '__ENV__') return delivery.isAtRunTime
    return meaningOf(node, scope) === 'env' || lastName === 'undefined'
  }
  const name = keyOf(node.key, node.computed)
  if (name === undefined) return false
  const isPublic = view.keys.some(({ clientNames }) => clientNames.includes(name))
  return !isPublic || name === 'NODE_ENV' || meaningOf(unwrap(node.value), scope) === `env.${name}`
}

/** The first piece of a call's source that computes values, where the plugin would put the environment's. */
export function computedPieceOf(
  call: ViewedCall,
  source: Node | undefined,
  delivery: Delivery,
): Node | undefined {
  if (!source) return undefined
  const node = initializerOf(source, call.scope)
  const pieces = piecesOf(node, call.scope)
  if (pieces) return pieces.map((piece) => computedPieceOf(call, piece, delivery)).find(Boolean)
  return givesEnvironment(node, call, delivery) ? undefined : node
}

/** Adds the build's `NODE_ENV` to some layers of code. Only a declared one comes with the last, and may differ. */
export function sourceWithNodeEnv(layers: string[], { keys }: ClientView, { nodeEnv }: Delivery) {
  const ofBuild = literalCode({ NODE_ENV: nodeEnv })
  const isDeclared = keys.some(({ clientNames }) => clientNames.includes('NODE_ENV'))
  return layers.toSpliced(isDeclared ? -1 : layers.length, 0, ofBuild)
}
