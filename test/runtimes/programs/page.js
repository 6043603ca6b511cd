import { cleanEnv, port, secret, url } from 'envkeel'

function outcome(work) {
  try {
    return work()
  } catch (error) {
    return `${error.name}: ${error.message}`
  }
}

const specs = { VITE_PORT: port(), DB: url(), PIN: secret() }
const env = cleanEnv(import.meta.env, specs, { clientPrefix: 'VITE_' })
localStorage.setItem('key', '8080')
document.body.textContent = JSON.stringify([
  env.VITE_PORT + 1,
  outcome(() => env.PIN),
  outcome(() => cleanEnv({ VITE_PORT: 'x' }, specs, { clientPrefix: 'VITE_' })),
  outcome(() => cleanEnv(localStorage, { key: port(), length: port({ default: 9 }) })),
])
