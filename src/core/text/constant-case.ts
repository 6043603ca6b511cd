/** `poolSize`, `pool-size` and `POOL_SIZE` all become `POOL_SIZE`. */
export const constantCase = (key: string): string =>
  key
    .replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z]{2})/g, '$&_')
    .replace(/[-. ]/g, '_')
    .toUpperCase()
