// V8 skims every function when a file loads, and parses it again at its first call. It skips the
// skim for a function in parentheses, so those that every start calls are put in them.
import { Session } from 'node:inspector/promises'
import { runInThisContext } from 'node:vm'
import { parse } from '@babel/parser'
import { traverseFast } from '@babel/types'

const SAMPLES = {
  str: 'a',
  num: '1',
  bool: 'true',
  port: '80',
  url: 'https://a.example/',
  email: 'a@a.example',
  json: '1',
  host: 'a',
}

/** The offsets of the functions in `body` that a valid start calls. */
async function findHotFunctions({ body, exported }) {
  const session = new Session()
  session.connect()
  await session.post('Profiler.enable')
  await session.post('Profiler.startPreciseCoverage', { callCount: true })
  const head = '(() => {'
  const library = runInThisContext(
    `${head}${body};return { ${exported.map(({ local, name }) => `${name}: ${local}`)} } })`,
    'library',
  )()
  library.cleanEnv(
    SAMPLES,
    Object.fromEntries(Object.keys(SAMPLES).map((type) => [type, library[type]()])),
  )
  const { result } = await session.post('Profiler.takePreciseCoverage')
  session.disconnect()
  const { functions } = result.find(({ url }) => url === 'library')
  return new Set(
    functions
      .filter(({ ranges }) => ranges[0].count)
      .map(({ ranges }) => ranges[0].startOffset - head.length),
  )
}

/** The same bundle, with its hot functions in parentheses. */
export async function compileEagerly(bundle) {
  const hot = await findHotFunctions(bundle)
  const insertions = []
  traverseFast(parse(bundle.body), ({ type, id, start, end }) => {
    if (!hot.has(start)) return
    if (type === 'FunctionExpression') insertions.push([start, '('], [end, ')'])
    if (type === 'FunctionDeclaration') insertions.push([start, `var ${id.name}=(`], [end, ');'])
  })
  let { body } = bundle
  for (const [at, text] of insertions.sort(([a], [b]) => a - b).reverse())
    body = body.slice(0, at) + text + body.slice(at)
  return { ...bundle, body }
}
