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

// Made as the built-in validators are: it has an option of its own, trims, and names a likely cause.
const color = makeValidator({
  name: 'color',
  trim: true,
  parse(text, { alpha = false }) {
    const pattern = alpha ? /^#[\da-f]{6}([\da-f]{2})?$/i : /^#[\da-f]{6}$/i
    if (pattern.test(text)) return text.toLowerCase()
    const hint = text.startsWith('#') ? undefined : 'Write it in hex, after a #.'
    throw new EnvError('expected a colour such as #0a7cff', { hint })
  },
})

const specs = {
  HOST: host({ default: '127.0.0.1' }),
  PORT: port({ default: 3000, min: 0 }),
  DATABASE_URL: url({ desc: 'Where orders are kept' }),
  API_TOKEN: str({ desc: 'What clients must send' }),
  BRAND_COLOR: color({ default: '#0a7cff' }),
  SHADOW_COLOR: color({ default: '#00000080', alpha: true }),
  VERBOSE: bool({ default: false, devDefault: true }),
}

const withGreeting = (env) => ({ ...env, greeting: `Hello from ${env.HOST}` })

const readEnv = (source, options) =>
  customCleanEnv(source, specs, chain(withGreeting, applyDefaultMiddleware), options)

module.exports = { specs, readEnv }
