export async function register() {
  // A standalone server runs no config. In dev, an error here would end the server.
  if (process.env.NODE_ENV === 'production') await import('./env')
}
