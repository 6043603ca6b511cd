/** The types that a variable's name can imply. Each is called after its validator. */
export type ImpliedType = 'bool' | 'port' | 'url' | 'email' | 'host' | 'num'

/** The first that fits is taken. */
const IMPLIED_TYPES: { type: ImpliedType; names: RegExp; except?: RegExp }[] = [
  // A device has a port too.
  { type: 'port', names: /(^|_)PORT$/, except: /(SERIAL|COM|USB)_PORT$/ },
  { type: 'bool', names: /^(IS|HAS|USE|ENABLE|DISABLE)_|_(ENABLED|DISABLED)$/ },
  // These take an address without a scheme, even under the name of a URL.
  { type: 'url', names: /_UR[LI]$/, except: /(VERCEL|KAFKA|GRPC|TEMPORAL|MEMCACHED)_(\w+_)?URL$/ },
  { type: 'email', names: /_EMAIL$/ },
  { type: 'host', names: /(^|_)HOST$/ },
  { type: 'num', names: /_(MS|SECONDS|MINUTES|COUNT|RETRIES)$/ },
]

/** The type that a name implies, for `init` to choose and for the audit to expect. */
export const impliedTypeOf = (name: string): ImpliedType | undefined =>
  IMPLIED_TYPES.find(({ names, except }) => names.test(name) && !except?.test(name))?.type
