// The server's whole configuration, with a custom validator and custom middleware.
const {
  applyDefaultMiddleware,
  bool,
  chain,
  customCleanEnv,
  EnvError,
  host,
  makeValidator,
  port,
  str,
  url,
} = require('envkeel')

const color = makeValidator((input) => {
  if (!/^#[\da-f]{6}$/i.test(input)) throw new EnvError('expected a colour such as #0a7cff')
  return input.toLowerCase()
}, 'color')

const specs = {
  HOST: host({ default: '127.0.0.1' }),
  PORT: port({ default: 3000, min: 0 }),
  DATABASE_URL: url({ desc: 'Where orders are kept' }),
  API_TOKEN: str({ desc: 'What clients must send' }),
  BRAND_COLOR: color({ default: '#0a7cff' }),
  VERBOSE: bool({ default: false, devDefault: true }),
}

const withGreeting = (env) => ({ ...env, greeting: `Hello from ${env.HOST}` })

const readEnv = (source, options) =>
  customCleanEnv(source, specs, chain(withGreeting, applyDefaultMiddleware), options)

module.exports = { specs, readEnv }
