import type { Node, ObjectProperty } from '@babel/types'
import { initializerOf, meaningOf } from '../scan/meaning'
import type { Site } from '../scan/sites'
import type { Conversion, Declared } from './conversion'
import { nameOf } from './entries'
import { withComments } from './format/comments'
import { type Member, member, objectCode } from './members'
import { isWithin, spanOf } from './module-editor'
import type { T3Call } from './t3-call'

const LACKING = 'is not declared'
const BOOLEAN = 'is a boolean'
const NUMBER = 'is a number'
const ANY_STRING = 'is any string'

/** The presets of t3-env that have one of ours under the same name, and how ours differs. */
const PRESETS = new Map<string, Record<string, string>>([
  [
    'vercel',
    {
      VERCEL: BOOLEAN,
      VERCEL_SKEW_PROTECTION_ENABLED: BOOLEAN,
      VERCEL_AUTOMATION_BYPASS_SECRET: LACKING,
    },
  ],
  ['netlify', { NETLIFY: BOOLEAN, CONTEXT: ANY_STRING, REPOSITORY_URL: LACKING }],
  ['render', { IS_PULL_REQUEST: BOOLEAN, RENDER_SERVICE_TYPE: ANY_STRING }],
  [
    'railway',
    {
      RAILWAY_TCP_PROXY_PORT: NUMBER,
      RAILWAY_TCP_APPLICATION_PORT: NUMBER,
      RAILWAY_RUN_UID: LACKING,
      RAILWAY_GIT_AUTHOR_EMAIL: LACKING,
    },
  ],
  ['fly', { FLY_VM_MEMORY_MB: NUMBER }],
])

/** `derive` refuses a name that the specs have, whereas in t3-env the module's own variable wins. */
const INHERIT: Declared = {
  name: 'inherit',
  comment: 'The values of other envs, but for those that this one declares.',
  signature: {
    typescript: '<A extends object, B extends object>(own: A, others: B)',
    javascript: '(own, others)',
  },
  body: [
    'const entries = Object.entries(others)',
    'const inherited = entries.filter(([name]) => !(name in own))',
    'return Object.fromEntries(inherited) as Omit<B, keyof A>',
  ],
}

/** What a converted `extends` adds to the specs, and to the options. */
interface Extension {
  presets: Member[]
  options: Member[]
}

/** The name of the export of t3-env that an element of `extends` is, or calls. */
function exportIn(element: Node, { scope }: T3Call): { name: string; callee: Node } | undefined {
  const callee = element.type === 'CallExpression' ? element.callee : element
  const [library, name] = meaningOf(callee, scope)?.split('.') ?? []
  return library === 't3' && name && name !== 'createEnv' ? { name, callee } : undefined
}

/** Whether a site is an element of `extends`, or is called there, in the very call of `createEnv`. */
function isExtended({ parent }: Site): boolean {
  const list = parent?.node.type === 'CallExpression' ? parent.parent : parent
  const call = list?.parent?.parent?.parent
  if (list?.node.type !== 'ArrayExpression' || call?.node.type !== 'CallExpression') return false
  return meaningOf(call.node.callee, call.scope) === 't3.createEnv'
}

/** Imports our preset under the name that the old one had, unless other code needs that. */
function importPreset(name: string, callee: Node, conversion: Conversion): string {
  const local = callee.type === 'Identifier' ? callee.name : undefined
  const isImported = ({ parent }: Site) =>
    parent?.node.type === 'ImportSpecifier' || parent?.parent?.node.type === 'ObjectPattern'
  const isFree = conversion.sites
    .filter(({ node }) => node.type === 'Identifier' && node.name === local)
    .every((site) => isImported(site) || isExtended(site))
  return conversion.import(name, 'envkeel/presets', isFree ? local : undefined)
}

function noteDifferences(element: Node, name: string, own: string[], conversion: Conversion): void {
  const differences = Object.entries(PRESETS.get(name) ?? {})
    .filter(([variable]) => !own.includes(variable))
    .map(([variable, difference]) => `${variable} ${difference}`)
  if (differences.length === 0) return
  conversion.note(
    element,
    `In envkeel's ${name}(), ${differences.join(', ')}: check your code for these`,
  )
}

/** t3-env's presets become ours where there is one. Any other env hands on its values through `derive`. */
export function convertExtends(
  call: T3Call,
  declared: ObjectProperty[],
  conversion: Conversion,
): Extension {
  const option = call.options.get('extends')
  if (!option) return { presets: [], options: [] }
  const list = initializerOf(option.item, call.scope)
  if (list.type !== 'ArrayExpression') {
    conversion.note(
      option.item,
      'The envs in extends are not written out in this file, and are left out',
    )
    return { presets: [], options: [] }
  }

  const own = declared.map((property) => nameOf(property, conversion))
  const elements = list.elements.filter((element) => element !== null)
  const presets: Member[] = []
  const others: Member[] = []
  for (const { item, above, beside } of withComments(conversion.text, elements, spanOf(list))
    .items) {
    const exported = exportIn(item, call)
    const excerpt = conversion.excerptOf(item)
    if (item.type === 'SpreadElement') {
      conversion.note(item, `The envs in ${excerpt} are not written out here, and are left out`)
    } else if (exported && PRESETS.has(exported.name)) {
      const local = importPreset(exported.name, exported.callee, conversion)
      presets.push({ item: `...${local}()`, above, beside })
      noteDifferences(item, exported.name, own, conversion)
      if (isWithin(item, spanOf(call.node))) conversion.drop(item)
    } else {
      others.push({ item: `...${conversion.operandCode(item)}`, above, beside })
      const advice = exported
        ? 'envkeel has no such preset, so declare its variables'
        : 'spread its specs'
      conversion.note(
        item,
        `${excerpt} hands on its values through derive, and templates may lack them: ${advice}`,
      )
    }
  }

  const comments = option.above.filter(Boolean)
  const heading = presets.length > 0 ? [member(undefined, comments)] : []
  if (others.length === 0) return { presets: [...heading, ...presets], options: [] }
  const parameter = conversion.freeName('own')
  const inherited = `${conversion.declare(INHERIT)}(${parameter}, ${objectCode(others)})`
  const derive = member(
    `derive: (${parameter}) => ${inherited}`,
    presets.length > 0 ? [] : comments,
  )
  return { presets: [...heading, ...presets], options: [derive] }
}
