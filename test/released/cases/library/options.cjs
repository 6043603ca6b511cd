// The ways to validate, their options, middleware, reporters and errors.
const e = require('envkeel')

async function show(label, work) {
  try {
    console.log(`${label}:`, await work())
  } catch (error) {
    console.log(`${label}: ${error.name}: ${error.message}`)
  }
}

const reporter = e.throwingReporter
const PIN = ['zq7', 'Xv9', 'kW4'].join('')
const defaulted = { A: e.str({ default: 'any', devDefault: 'dev', testDefault: 'test' }) }
const db = e.group({ url: e.url(), poolSize: e.int({ default: 5 }), password: e.str() })
const source = { DB_URL: `postgres://app:${PIN}@db/app`, DB_PASSWORD: PIN, OTHER: '1' }
const quoting = e.makeValidator((input) => {
  throw new RangeError(`cannot read ${input} at all`)
})

async function main() {
  for (const NODE_ENV of [undefined, 'staging', 'test']) {
    const env = e.cleanEnv({ NODE_ENV }, defaulted)
    await show(`NODE_ENV ${NODE_ENV}`, () => [env.A, env.isDev, env.isProd, env.isTest])
  }
  await show('testOnly', () =>
    e.cleanEnv({ NODE_ENV: 'test' }, { A: e.int({ devDefault: e.testOnly(1) }) }),
  )

  const env = e.cleanEnv(source, { db }, { derive: ({ db }) => ({ auth: `app:${db.password}` }) })
  await show('logged', () => env)
  await show('redacted', () => e.redact(env))
  await show('explained', () => e.explain(env))
  await show('read', () => [env.db.password === PIN, Object.isFrozen(env), env.then])
  await show('undeclared', () => env.OTHER)
  await show('misspelt', () => env.db.poolsize)
  await show('written', () => Object.assign(env, { db: 1 }))
  await show('cloned', () => Object.keys(structuredClone(env)))

  await show('prefix, from and strict', () =>
    e.cleanEnv(
      { APP_PROT: '1', OLD: 'x', APP_EMPTY: '' },
      { PORT: e.port(), B: e.url({ from: ['NEW', 'OLD'] }), EMPTY: e.str({ desc: 'Why' }) },
      { prefix: 'APP_', strict: true, emptyAsUnset: true, reporter },
    ),
  )
  await show('requiredWhen', () =>
    e.cleanEnv(
      { TLS: 'on' },
      { CERT: e.str({ requiredWhen: ({ TLS }) => TLS }), TLS: e.bool() },
      { reporter },
    ),
  )
  await show('refine', () =>
    e.cleanEnv(source, { db }, { reporter, refine: () => ({ 'db.poolSize': `is not ${PIN}` }) }),
  )
  await show('allowMissing', () => e.cleanEnv({}, { A: e.str() }, { allowMissing: true }).A)
  await show('an optional group', () => e.cleanEnv({ DB_URL: '' }, { db: e.optional(db) }))
  await show('deprecated', () => e.cleanEnv({ A: '' }, { A: e.str({ deprecated: 'use B' }) }))
  await show('selected', () => [
    e.cleanEnv({}, e.partial(e.pick({ A: e.int(), B: e.int() }, ['A']))),
    Object.keys(e.omit({ A: e.int(), B: e.int() }, ['A'])),
  ])
  await show('merged', () =>
    e.explain(e.cleanEnv(e.mergeSources({ A: 1 }, new Map([['A', 2]])), { A: e.int() })),
  )

  await show('async', () =>
    e.cleanEnvAsync({ A: 'a' }, { A: e.transform(e.str(), async (text) => text + text) }),
  )
  await show('async, not awaited', () =>
    e.cleanEnv({ A: 'a' }, { A: e.refine(e.str(), async () => true) }),
  )
  await show('lazy', () => e.lazyEnv(() => ({ A: '1' }), { A: e.int() }).A)
  await show('middleware', () => {
    const double = (values) => ({ B: values.A * 2 })
    const middleware = e.chain(double, e.strictProxyMiddleware, e.accessorMiddleware)
    return e.customCleanEnv({ A: '1' }, { A: e.int() }, middleware)
  })

  await show('no reporter', () => e.cleanEnv({ A: 'x' }, { A: e.int() }, { reporter: null }))
  await show('a reporter that returns', () =>
    e.cleanEnv(
      { A: '1', B: 'x', TOKEN: PIN },
      { A: e.int(), B: quoting(), TOKEN: quoting(), C: e.int({ devDefault: 1 }) },
      {
        reporter({ errors }) {
          console.log(Object.values(errors).map(({ name }) => name))
          e.envalidErrorFormatter(errors, console.log)
        },
      },
    ),
  )
  await show('a cause', () => new e.EnvError('bad', { cause: 'worse' }).cause)
  await show('a bad spec', () => e.cleanEnv({}, { A: e.str }))
  await show('bad bounds', () => e.port({ min: 70000 }))
}

main()
