/** What `await`, consoles, test runners and frameworks read from any object, to learn what it is. */
export const PROBES = [
  'asymmetricMatch',
  'getter',
  'hasAttribute',
  'href',
  'inspect',
  'length',
  'name',
  'nodeName',
  'nodeType',
  'prototype',
  'setter',
  'size',
  'tagName',
  'then',
  'toJSON',
]

/** Such as `__esModule`, `_isMockFunction`, `$$typeof` and `@@iterator`. */
export const LIBRARY_MARK = /^(_[_a-z]|[$@])/

/** Such as `onModuleInit` and `beforeApplicationShutdown`. */
const NESTJS_HOOK = /^(on|before)(Module|Application)/

/** Whether a read of `key` is more likely a library's than a mistake of the user's. */
export const isProbe = (key: string): boolean =>
  PROBES.includes(key) || LIBRARY_MARK.test(key) || NESTJS_HOOK.test(key)

/** What loggers read from an object, to learn whether it is an error, a request or a log record. */
export const LOGGER_READS = [
  'cause',
  'err',
  'error',
  'headers',
  'match',
  'message',
  'method',
  'msg',
  'setHeader',
  'socket',
  'stack',
]

/** Whether a logger reads `key`. Unlike a probe, such a read comes with a use of the values. */
export const isReadByLoggers = (key: string): boolean => LOGGER_READS.includes(key)

/**
 * Whether NestJS's `ConfigService` is in the stack of `error`. It asks the env for any name, and
 * goes on to its other sources and the caller's fallback. Only the stack tells such a read apart.
 */
export const isLookUpByNest = (error: Error): boolean =>
  /^\s+at .*\bgetFromValidatedEnv\b/m.test(error.stack ?? '')
