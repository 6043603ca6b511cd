/** Turns an env into another. It also receives the source that was validated. */
export type Middleware<In, Out> = (env: In, source: unknown) => Out

/** Composes middleware from left to right, for `customCleanEnv`. */
export function chain<A, B>(a: Middleware<A, B>): Middleware<A, B>
export function chain<A, B, C>(a: Middleware<A, B>, b: Middleware<B, C>): Middleware<A, C>
export function chain<A, B, C, D>(
  a: Middleware<A, B>,
  b: Middleware<B, C>,
  c: Middleware<C, D>,
): Middleware<A, D>
export function chain<A, B, C, D, E>(
  a: Middleware<A, B>,
  b: Middleware<B, C>,
  c: Middleware<C, D>,
  d: Middleware<D, E>,
): Middleware<A, E>
export function chain<A, B, C, D, E, F>(
  a: Middleware<A, B>,
  b: Middleware<B, C>,
  c: Middleware<C, D>,
  d: Middleware<D, E>,
  e: Middleware<E, F>,
): Middleware<A, F>
export function chain<A>(...steps: Middleware<A, A>[]): Middleware<A, A>
export function chain(...steps: Middleware<unknown, unknown>[]): Middleware<unknown, unknown> {
  const bad = steps.findIndex((step) => typeof step !== 'function')
  if (bad >= 0) throw new TypeError(`chain takes functions, and argument ${bad + 1} is none`)
  return (env, source) => steps.reduce((current, step) => step(current, source), env)
}
