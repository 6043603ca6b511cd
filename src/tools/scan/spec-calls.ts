import type { CallExpression, Node, ObjectExpression } from '@babel/types'
import { initializerOf, meaningOf } from './meaning'
import { propertyOf } from './nodes'
import type { Scope, Site } from './sites'

const LIBRARIES = ['envkeel', 'envalid', 'znv', 't3'] as const

/** A library whose specs are understood. */
export type Library = (typeof LIBRARIES)[number]

/** A call that validates the environment. */
export interface SpecCall {
  library: Library
  node: CallExpression
  scope: Scope
  /** The expressions that hold its specs. */
  specs: Node[]
  options: Node | undefined
}

/** For each function that validates, which of its arguments are the specs and the options. */
const ENTRY_POINTS = new Map([
  ['cleanEnv', { specsAt: 1, optionsAt: 2 }],
  ['safeCleanEnv', { specsAt: 1, optionsAt: 2 }],
  ['cleanEnvAsync', { specsAt: 1, optionsAt: 2 }],
  ['lazyEnv', { specsAt: 1, optionsAt: 2 }],
  ['customCleanEnv', { specsAt: 1, optionsAt: 3 }],
  ['watchEnv', { specsAt: 0, optionsAt: 1 }],
  ['parseEnv', { specsAt: 1, optionsAt: 2 }],
  ['createEnv', { specsAt: 0, optionsAt: 0 }],
])

/** t3-env has its specs under these options. */
const T3_SECTIONS = ['server', 'client', 'shared']

/** How the other exports start that make no spec. */
const NOT_VALIDATORS = [
  'testOnly',
  'make',
  'redact',
  'explain',
  'loadEnv',
  'merge',
  'chain',
  'pick',
  'omit',
  'partial',
  'required',
]

/** Whether a library has envkeel's API. */
export const isLikeEnvkeel = (library: Library): boolean =>
  library === 'envkeel' || library === 'envalid'

/** The library and the export that a node calls, if it calls one. */
function calledExport(node: Node, scope: Scope): { library: Library; name: string } | undefined {
  if (node.type !== 'CallExpression') return undefined
  const [root, name, ...deeper] = meaningOf(node.callee, scope)?.split('.') ?? []
  const library = LIBRARIES.find((known) => known === root)
  return library && name && deeper.length === 0 ? { library, name } : undefined
}

function specCallAt({ node, scope }: Site): SpecCall | undefined {
  const called = calledExport(node, scope)
  const positions = called && ENTRY_POINTS.get(called.name)
  if (!called || !positions || node.type !== 'CallExpression') return undefined

  const argumentAt = (position: number) => {
    const argument = node.arguments[position]
    return argument && initializerOf(argument, scope)
  }
  const { library } = called
  const options = argumentAt(positions.optionsAt)
  const holders =
    library === 't3'
      ? T3_SECTIONS.map((section) => propertyOf(options, section))
      : [argumentAt(positions.specsAt)]
  return { library, node, scope, options, specs: holders.filter((holder) => holder !== undefined) }
}

/** The calls of `cleanEnv`, `parseEnv`, `createEnv` and their kin. */
export function findSpecCalls(sites: Site[]): SpecCall[] {
  return sites.map(specCallAt).filter((call) => call !== undefined)
}

/** Whether a node calls one of the library's functions that make a spec. */
export function isValidatorCall(node: Node, scope: Scope): boolean {
  const called = calledExport(node, scope)
  if (!called || !isLikeEnvkeel(called.library) || ENTRY_POINTS.has(called.name)) return false
  return !NOT_VALIDATORS.some((start) => called.name.startsWith(start))
}

function isSpecObject(site: Site): site is Site<ObjectExpression> {
  const { node, scope } = site
  if (node.type !== 'ObjectExpression') return false
  return node.properties.some((property) => {
    return property.type === 'ObjectProperty' && isValidatorCall(property.value, scope)
  })
}

/** The object literals that hold validators, whether or not a call in this file uses them. */
export const findSpecObjects = (sites: Site[]): Site<ObjectExpression>[] =>
  sites.filter(isSpecObject)
