import { dependenciesOf, readManifest } from './settings'

/** The name by which a project imports this package. It may be installed in envalid's place. */
export function installedName(dir: string): 'envkeel' | 'envalid' {
  const manifest = readManifest(dir)
  const { dependencies, devDependencies } = manifest as Record<string, Record<string, string>>
  const isAlias = /envkeel/.test(dependencies?.envalid ?? devDependencies?.envalid ?? '')
  return isAlias && !dependenciesOf(manifest).has('envkeel') ? 'envalid' : 'envkeel'
}
