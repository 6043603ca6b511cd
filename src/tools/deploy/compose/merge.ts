// What all the files together say of one service: a later file adds to an earlier one, and a
// service to the one that it extends.
import { dirname } from 'node:path'
import type { EnvIssue, EnvWarning } from '../../../core/spec/options'
import { EnvFileError } from '../../../files/error'
import { namesOf } from '../../collections'
import { slipsIn, swallowedIn } from '../slips'
import { type At, at, fieldOf, type Node, placeOf, textAt } from '../yaml/nodes'
import { saysYes } from '../yaml/scalars'
import { type Entry, entriesOf, type Reset, resetsOf } from './entries'
import { type ComposeFile, type ComposeProject, type Context, oneOrMore } from './project'

/** An item of `env_file`. */
export interface EnvFileItem extends At {
  path: string
  isRequired: boolean
  isRaw: boolean
  /** Compose reads a file once if it is spelt alike, and twice for `a` and `./a`. */
  spelling: string
}

/** A service's variables and env files, the weakest first. */
export interface Definition {
  entries: Entry[]
  /** What it takes back of the definitions below it. */
  resets: Reset[]
  /** How Compose holds `environment` by now, if there is one. */
  form: Node['kind'] | undefined
  envFiles: EnvFileItem[]
  /** Compose stops at these even if a later file replaces them. */
  refusals: EnvIssue[]
  warnings: EnvWarning[]
}

const NOTHING: Definition = {
  entries: [],
  resets: [],
  form: undefined,
  envFiles: [],
  refusals: [],
  warnings: [],
}

/** A service as one file has it. */
const serviceIn = ({ root }: { root: Node }, name: string): Node | undefined =>
  fieldOf(at(root, 'services'), name)

const dropsEarlier = (node: Node | undefined) => node?.tag === '!reset' || node?.tag === '!override'

/** What a field gives, which is nothing under `!reset`. */
const contentAt = (service: Node, key: string) =>
  fieldOf(service, key)?.tag === '!reset' ? undefined : at(service, key)

function warnOfReset(reset: Reset): EnvWarning {
  const problem = `Compose keeps ${reset.name} in spite of !reset`
  const reason = 'which works only against one earlier mapping'
  const advice = 'Use !override on environment'
  return { code: 'reset-ignored', message: `${problem}, ${reason}. ${advice}`, ...reset }
}

/** `own` on top of `base`. The tags in `service` say what of `base` is dropped. */
function merge(base: Definition, own: Definition, service: Node): Definition {
  const isKept = (key: string) => !dropsEarlier(service) && !dropsEarlier(fieldOf(service, key))
  const { entries, form } = isKept('environment') ? base : NOTHING
  const resets = own.resets.filter((reset) => entries.some(({ name }) => name === reset.name))
  // Compose looks for such a name only among a mapping's keys, and it merges two mappings into a list.
  const inVain = form === 'list' ? resets : []
  const dropped = namesOf(form === 'list' ? [] : resets)
  const kept = dropped.size > 0 ? entries.filter(({ name }) => !dropped.has(name)) : entries
  return {
    entries: [...kept, ...own.entries],
    resets: own.resets,
    form: form && own.form ? 'list' : (own.form ?? form),
    envFiles: [...(isKept('env_file') ? base.envFiles : []), ...own.envFiles],
    refusals: [...base.refusals, ...own.refusals],
    warnings: [...base.warnings, ...own.warnings, ...inVain.map(warnOfReset)],
  }
}

function envFileOf(item: Node, context: Context, project: ComposeProject): EnvFileItem {
  const path = at(item, 'path') ?? item
  const required = at(item, 'required')
  return {
    path: project.pathOf(path, context),
    isRequired: !required || saysYes(project.textOf(required, context)),
    isRaw: textAt(item, 'format') === 'raw',
    spelling: `${context.dir}/${project.textOf(path, context)}`,
    ...placeOf(item),
  }
}

/** The service that `extended` names, and the file that has it. */
function baseOf(extended: Node, file: ComposeFile, project: ComposeProject) {
  const name = project.textOf(at(extended, 'service') ?? extended, file)
  const named = at(extended, 'file')
  const path = named && project.pathOf(named, file)
  const files = path
    ? project.rootsOf(path, extended).map((root) => ({ ...file, root, dir: dirname(path) }))
    : [file]
  const found = files.findLast((one) => serviceIn(one, name))
  if (!found) throw new EnvFileError(`There is no service ${name} to extend`, extended)
  return { service: serviceIn(found, name) as Node, file: found }
}

/** One file's service, on top of those that it extends. `open` has those that extend it. */
function withBases(
  service: Node,
  file: ComposeFile,
  project: ComposeProject,
  open: Node[],
): Definition {
  if (open.includes(service))
    throw new EnvFileError('These services extend each other in a cycle', service)
  const environment = contentAt(service, 'environment')
  const entries = environment ? entriesOf(environment, file.lookup, project.interpolator) : []
  const own = {
    entries,
    resets: resetsOf(environment),
    form: environment?.kind,
    warnings: [...slipsIn(service, ['environment', 'env_file']), ...swallowedIn(environment)],
    refusals: entries.flatMap((entry) => (entry.kind === 'refused' ? entry.issue : [])),
    envFiles: oneOrMore(contentAt(service, 'env_file')).map((item) =>
      envFileOf(item, file, project),
    ),
  }
  const extended = contentAt(service, 'extends')
  if (!extended) return own
  const base = baseOf(extended, file, project)
  return merge(withBases(base.service, base.file, project, [...open, service]), own, service)
}

/** What the files say of the service `name`. */
export function definitionOf(
  name: string,
  files: ComposeFile[],
  project: ComposeProject,
): Definition {
  let definition = NOTHING
  for (const file of files) {
    const service = serviceIn(file, name)
    if (service) definition = merge(definition, withBases(service, file, project, []), service)
  }
  return definition
}
