// Where frameworks put what browsers get.
import { join } from 'node:path'
import { statOf } from '../project/files'

export const BUILD_FOLDERS = [
  'dist',
  'build',
  'out',
  '.next/static',
  '.next/server/app',
  '.next/server/pages',
  '.output/public',
  '.svelte-kit/output/client',
  '.svelte-kit/output/prerendered',
  '.vercel/output/static',
  'storybook-static',
]

/** Served as they are, beside a build. */
const STATIC_FOLDERS = ['public', 'static']

/** What stands in those folders, and stays on the server. */
const SERVER_FILES = [
  /^(dist|build)\/(server|_worker\.js)$/,
  // Beside its server's code, Next.js keeps the pages that it has prerendered, and their data.
  /^\.next\/server\/.*\.(js|js\.map|nft\.json)$/,
]

/** The folders of a project that browsers get. There are none until it is built. */
export function browserFolders(dir: string): string[] {
  const exists = (folder: string) => statOf(join(dir, folder))?.isDirectory()
  const built = BUILD_FOLDERS.filter(exists)
  return built.length > 0 ? [...built, ...STATIC_FOLDERS.filter(exists)] : []
}

/** Whether a path inside those folders is the server's. */
export const staysOnServer = (file: string): boolean => SERVER_FILES.some((path) => path.test(file))
