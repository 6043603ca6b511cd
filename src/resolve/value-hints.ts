const CAUSES: [RegExp, string][] = [
  [/^\s*(["']).*\1\s*$/s, 'The quotes are part of the value: docker run --env-file keeps them.'],
  [
    /^tcp:\/\/[^/]+:\d+$/,
    'Kubernetes sets this name for a service: rename it, or set enableServiceLinks: false.',
  ],
  [/\$\{\w|^\$[A-Z_]+$/, 'It holds a ${reference} that nothing expanded.'],
  [/^undefined$/, 'A script or bundler wrote an unset value as "undefined".'],
]

/** The likely cause of a refused value, where its shape gives one away. */
export const hintForValue = (text: string): string | undefined =>
  CAUSES.find(([shape]) => shape.test(text))?.[1]
