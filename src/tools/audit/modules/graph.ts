import { type Link, linksAt } from '../../scan/links'
import { collectSites, type Site } from '../../scan/sites'
import { parseFile } from '../../scan/syntax'
import type { Codebase } from '../../tree/codebase'
import { isSourceFile, isTestPath } from '../../tree/paths'
import type { AuditedPackage } from '../packages'

/** A parsed file. One that cannot be parsed is empty. */
export interface Module {
  file: string
  sites: Site[]
  links: Link[]
}

/** A project's code, apart from its tests. Each file is parsed when it is first asked for. */
export interface Graph extends Pick<Codebase, 'resolve' | 'importsOf'> {
  /** Each file, with its package. */
  owners: Map<string, AuditedPackage>
  textOf(file: string): string
  parse(file: string): Promise<Module>
  /** Lets go of a file's syntax tree, which takes many times the memory of its text. */
  release(file: string): void
}

/** The graph of some packages' code. */
export function makeGraph(codebase: Codebase, packages: AuditedPackage[]): Graph {
  const owners = new Map<string, AuditedPackage>()
  for (const one of packages) {
    for (const file of one.files) if (isSourceFile(file) && !isTestPath(file)) owners.set(file, one)
  }
  const textOf = (file: string) => codebase.texts.textOf(file)
  const importsOf = (file: string) =>
    codebase.importsOf(file).filter(({ target }) => owners.has(target))

  function resolve(specifier: string, from: string): string | undefined {
    const target = codebase.resolve(specifier, from)
    return target && owners.has(target) ? target : undefined
  }

  async function moduleOf(file: string): Promise<Module> {
    try {
      const sites = collectSites(...(await parseFile(textOf(file), file)))
      return { file, sites, links: sites.flatMap(linksAt) }
    } catch {
      return { file, sites: [], links: [] }
    }
  }

  const modules = new Map<string, Promise<Module>>()
  function parse(file: string): Promise<Module> {
    const module = modules.get(file) ?? moduleOf(file)
    modules.set(file, module)
    return module
  }

  return { owners, resolve, textOf, importsOf, parse, release: (file) => modules.delete(file) }
}
