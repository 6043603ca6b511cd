// Reading one variable in a hot loop.
import { inTurn, median, printTable, runFresh, write } from './measure.mjs'

const validated = (id) =>
  `require('${id}').cleanEnv(source, Object.fromEntries(Object.keys(source).map((name) => [name, require('${id}').num()])))`
const CONTENDERS = [
  ['a frozen object', 'Object.freeze(source)'],
  ['envkeel', validated('envkeel')],
  ['envalid 8.2', validated('envalid8')],
  ['envalid 9', validated('envalid9')],
]

const program = (
  expression,
) => `const source = Object.fromEntries(Array.from({ length: 30 }, (_, at) => ['V' + at, at]))
const env = ${expression}
function sum(from, count) { let total = 0; for (let at = 0; at < count; at++) total = (total + from.V17) | 0; return total }
for (let turn = 0; turn < 20; turn++) sum(env, 1e5)
const start = performance.now()
if (sum(env, 1e7) !== 17e7) throw new Error('wrong result')
console.log((performance.now() - start) / 10)`

export default function read() {
  const files = CONTENDERS.map(([, expression], index) =>
    write(`read-${index}.cjs`, program(expression)),
  )
  const times = inTurn(
    7,
    files.map((file) => () => runFresh([file])),
  ).map(median)
  printTable(
    'Read one variable',
    ['Object', 'ns', 'of a frozen object'],
    CONTENDERS.map(([name], index) => [name, times[index], times[index] / times[0]]),
  )
}
