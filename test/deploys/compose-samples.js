// Seeded Compose projects: files that override, extend and include each other, env files and a process.
import { pickerFor } from '../conventions/samples.js'
import { SCALARS } from './scalars.js'

/** The names that the samples set. */
export const NAMES = ['A', 'B', 'C', 'D', 'P']

// Each X becomes a name. `U` is never set.
// biome-ignore format: a table
const PIECES = [
  'x', 'y', 'z', '/y', '@h:1', 'a b', '=', 'é', 'a{', '}', '#c', '$', '$$', '$$X', '$word',
  '${X}', '${X}', '${X}', '$X', '${X:-d}', '${X-d}', '${X:+d}', '${X+d}', '${U:-${X}}', '${U:-$X}',
  '${COMPOSE_PROJECT_NAME}',
]
/** Compose may refuse these. It does so wherever they stand, and we only in the service's own lines. */
const REFUSABLE = ['${X:?needed}', '${X?needed}', '${']

const indented = (lines) => lines.map((line) => `  ${line}`)

function sampleBy(pick) {
  let repeats = 0
  const some = (counts, make) => Array.from({ length: pick(counts) }, make)
  const oneIn = (count) => pick([...Array(count).keys()]) === 0
  const someNames = () => [...new Set(some([1, 2, 3], () => pick(NAMES)))]
  const pieceOf = (pieces) => pick(pieces).replace('X', pick([...NAMES, 'U']))
  const text = () => some([0, 1, 1, 2, 3], () => pieceOf(PIECES)).join('')
  const quoted = (value) => pick([JSON.stringify(value), `'${value}'`])

  function envFile() {
    const line = () => {
      const quote = pick(['', '', '"', "'"])
      return oneIn(8) ? pick(NAMES) : `${pick(NAMES)}=${quote}${text()}${quote}`
    }
    return `${some([1, 2, 4], line).join('\n')}\n`
  }

  const value = () =>
    pick([
      quoted(text()),
      quoted(text()),
      `v${text()}`,
      pick(SCALARS),
      '',
      `|\n          v${text()}`,
      '*text',
    ])
  const item = (name) => `- ${pick([quoted(`${name}=${text()}`), `${name}=${text()}`, name])}`

  function environment(mayReset) {
    const tag = mayReset ? pick(['', '', '', '', ' !override']) : ''
    const pair = (name) => `${name}: ${mayReset && !tag && oneIn(8) ? '!reset null' : value()}`
    const merged = pick([[], [], ['<<: *one'], ['<<: [*one, *two]'], ['<<: [*two, *one]']])
    if (mayReset && oneIn(20)) return [`environment: ["${pick(NAMES)}=${pieceOf(REFUSABLE)}"]`]
    return pick([
      [],
      [
        `environment:${tag}`,
        ...indented([
          ...someNames().map(item),
          ...some([0, 0, 1], () => `- ${pick(NAMES)}=again${++repeats}`),
        ]),
      ],
      [`environment:${tag}`, ...indented([...merged, ...someNames().map(pair)])],
      [`environment:${tag}`, ...indented([...someNames().map(pair), ...merged])],
      [mayReset && oneIn(2) ? 'environment: !reset {}' : 'environment: *two'],
    ])
  }

  function envFiles(mayReset) {
    const path = () => pick(['a.env', './a.env', 'b.env', '${U:-b}.env'])
    const one = () =>
      pick([
        `"${path()}"`,
        `"${path()}"`,
        '{ path: raw.env, format: raw }',
        '{ path: gone.env, required: false }',
      ])
    const tag = mayReset ? pick(['', '', '', '!override ', '!reset ']) : ''
    return pick([
      [],
      [],
      [`env_file: ${path()}`],
      [`env_file: ${tag}[${some([1, 2, 3], one).join(', ')}]`],
    ])
  }

  function service(name, { mayReset = false, bases = [] } = {}) {
    const fields = ['image: x', ...pick([[], ...bases.map((base) => [`extends: ${base}`])])]
    return [`${name}:`, ...indented([...fields, ...environment(mayReset), ...envFiles(mayReset)])]
  }

  function composeFile(services, head = []) {
    const anchor = (name) => [
      `x-${name}: &${name}`,
      ...indented(someNames().map((one) => `${one}: ${value()}`)),
    ]
    const anchors = [`x-text: &text ${quoted(text())}`, ...anchor('one'), ...anchor('two')]
    return `${[...head, ...anchors, 'services:', ...indented(services)].join('\n')}\n`
  }

  const inOtherFile = '{ file: sub/base.yaml, service: base }'
  const withBase = () => service('app', { mayReset: true, bases: ['base', inOtherFile] })
  // In a longer chain, Compose 5 passes over a line that is to the letter one of two services below.
  const onlyExtending = (name) => [`${name}:`, `  extends: ${inOtherFile}`]
  const base = pick([service('base'), onlyExtending('base')])
  const isIncluded = oneIn(6)
  const files = {
    'compose.yaml': isIncluded
      ? 'include: [sub/included.yaml]\n'
      : composeFile([...base, ...withBase()], pick([[], ['name: shop']])),
    'sub/included.yaml': composeFile(service('app')),
    'sub/base.yaml': composeFile(service('base')),
    'sub/override.yaml': composeFile(service('app', { mayReset: true })),
    'last.yaml': composeFile(pick([service('app', { mayReset: true }), onlyExtending('app')])),
    ...Object.fromEntries(
      [
        '.env',
        'a.env',
        'b.env',
        'sub/.env',
        'sub/a.env',
        'sub/b.env',
        'raw.env',
        'sub/raw.env',
      ].map((name) => [name, envFile()]),
    ),
  }
  return {
    files,
    deploy: [
      'compose.yaml',
      ...pick([[], ['sub/override.yaml'], ['sub/override.yaml', 'last.yaml']]),
    ],
    envFiles: pick([[], [], [], ['b.env'], ['a.env', 'b.env']]),
    env: pick([{}, { P: 'process' }, { P: '' }, { P: 'pro$A', D: 'shell' }]),
  }
}

/** `count` projects, the same for the same seed. */
export function samples(seed, count) {
  const pick = pickerFor(seed)
  return Array.from({ length: count }, () => sampleBy(pick))
}
