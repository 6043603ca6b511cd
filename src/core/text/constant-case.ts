const LOWER_THEN_CAPITAL = /([a-z\d])(?=[A-Z])/g
/** The `P` in `HTTPServer`. It takes two small letters, so that `URLs` stays one word. */
const END_OF_ACRONYM = /([A-Z])(?=[A-Z][a-z]{2})/g

/** `poolSize`, `pool-size` and `POOL_SIZE` all become `POOL_SIZE`. */
export const constantCase = (key: string): string =>
  key
    .replace(LOWER_THEN_CAPITAL, '$1_')
    .replace(END_OF_ACRONYM, '$1_')
    .replace(/[-. ]/g, '_')
    .toUpperCase()
