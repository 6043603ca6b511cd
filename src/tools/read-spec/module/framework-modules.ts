// Modules that exist only inside a framework, and that a spec module may import.
import { isConventionalName } from '../../scan/nodes'

/** Each variable is an export of these. */
const STATIC_MODULES = [
  '$env/static/private',
  '$env/static/public',
  '$app/env/private',
  '$app/env/public',
  'astro:env/server',
  'astro:env/client',
]

/** These export the variables as `env`. */
const DYNAMIC_MODULES = ['$env/dynamic/private', '$env/dynamic/public', 'cloudflare:workers']

/** SvelteKit tells by these where the code runs. */
const PLACE_MODULES = ['$app/environment', '$app/env']

/** These throw on the wrong side of a React app, and wherever no framework runs. */
const GUARDS = ['server-only', 'client-only']

/** What each of them exports, when the variables are those of this process. */
export function frameworkModules(): [id: string, members: object][] {
  const { env } = process
  const variables = Object.entries(env).filter(([name]) => isConventionalName(name))
  const asExports = { ...Object.fromEntries(variables), getSecret: (name: string) => env[name] }
  const place = {
    browser: false,
    building: false,
    dev: env.NODE_ENV === 'development',
    version: '',
  }
  const each = (ids: string[], members: object) => ids.map((id): [string, object] => [id, members])
  return [
    ...each(STATIC_MODULES, asExports),
    ...each(DYNAMIC_MODULES, { env }),
    ...each(PLACE_MODULES, place),
    ...each(GUARDS, {}),
  ]
}
