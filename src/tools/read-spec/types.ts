import type { Explanation } from '../../core/reporters/explain'
import type { Subject } from '../../core/secrets/verdict'
import type { DefaultKey } from '../../core/spec/defaults'
import type { CleanOptions, EnvIssue, EnvWarning } from '../../core/spec/options'
import type { Place } from '../../core/text/place'
import type { ConventionName } from '../../files/conventions/name'
import type { FileCache } from '../../files/layers'
import type { LoadEnvOptions } from '../../files/load-options'
import type { Resolvers } from '../../files/resolvers/fetch'
import type { Settings } from '../project/settings'
import type { ContainerEnv } from './container'

/** One argument of `mergeSources`: the options of a `loadEnv` call, or `process.env`. */
export type Layer = LoadEnvOptions | 'process'

/** One call of `cleanEnv`, or one exported object of specs. */
export interface Declaration {
  specs: object
  options: CleanOptions<unknown>
  /** The absolute path of the module that makes the call. */
  file?: string | undefined
  /** How its module loads the files for it. It has a convention if the module calls `loadEnv`. */
  load?: LoadEnvOptions
  /** What its source is merged from, the weakest first, if that is only loads and the process. */
  layers?: Layer[] | undefined
  /** What its module has passed to `resolveSecrets`. */
  resolving?: { resolvers: Resolvers; timeout?: number | undefined } | undefined
}

/** Why a value is out of a check's sight. */
export interface Unknown extends Place {
  /** `unresolved` is for a reference that has a resolver. */
  code: 'unknown' | 'unresolved'
  /** It ends the sentence "X is not judged: ". */
  cause: string
}

/** A declared variable whose value is out of sight. */
export interface Unjudged extends Unknown {
  name: string
  /** Whether nothing says that it is set, and it has a default. */
  mayBeUnset: boolean
}

/** What one declaration is validated against. */
export interface Supply {
  source: Record<string, string>
  /** Tells of a name whose value, or whose absence, proves nothing. */
  unknownOf?: ((name: string) => Unknown | undefined) | undefined
  /** Whether its paths are those of another file system. */
  hasOtherDisk?: boolean
  /** The names that stay secret even under `secret: false`. */
  guarded?: Set<string>
  /** The names with an unresolved reference inside their value, which only their files can tell from text. */
  embedding?: string[]
  /** What went wrong on the way to the source. */
  issues?: EnvIssue[]
}

/** Where one variable got its value, as far as a check can tell. */
export interface CheckedVariable extends Explanation {
  /** Why it was not judged, if it was not. It then has no value. */
  unknown?: string
  /** What carries the value to a container, such as `ConfigMap shop`. */
  via?: string
}

/** The shape of a value, as plain data. */
export interface TypeInfo {
  /** The validator's name, or `custom`. */
  name: string
  /** The admitted values as they are written. A secret has none here. */
  choices?: string[]
  /** Options such as `min` and `pattern`. A pattern and a date are text. */
  constraints: Record<string, string | number | string[]>
  item?: TypeInfo
  alternatives?: TypeInfo[]
  /** What the JSON in its text must be. */
  content?: TypeInfo
  /** The members of an object in that JSON. */
  properties?: { key: string; isRequired: boolean; type: TypeInfo }[]
}

/** One default, without any secret. */
export interface DefaultInfo {
  /** How it is written in the environment, or else a masked stand-in. */
  text: string
  /** Whether setting the variable to `text` gives the default itself. */
  isExact: boolean
}

/** The facts of a variable that depend on what is secret, or on what its schema tells. */
export interface ValueInfo {
  type: TypeInfo
  defaults: Partial<Record<DefaultKey, DefaultInfo>>
  /** Whether it is secret whatever its value. */
  isSecret: boolean
  example?: string | undefined
  description?: string | undefined
}

/** All that generators know of a variable. It is plain data. */
export interface VariableInfo extends ValueInfo {
  name: string
  /** Its other names, from `from`. */
  aliases: string[]
  /** The dotted path of the group around it, and that group's description. */
  group?: { path: string; description?: string | undefined } | undefined
  need: 'required' | 'conditional' | 'optional'
  /** Whether a valid start means that its text is one of its choices, to the letter. */
  isVerbatim: boolean
  /** Whether it is inferred from code, in a project without a spec. */
  isFromCode?: boolean
  /** Whether it is left to a platform, so that nobody has to set it. */
  isPreset: boolean
  /** What the verdict on one of its values starts from. */
  subject: Subject
  /** Other ways to tell its facts, which are compared with files, and never printed. */
  variants: {
    /** It shows what is hidden only when in doubt. */
    trusting: ValueInfo
    /** It has nothing from inside a schema, as in version 1 of a generated file. */
    opaque: ValueInfo
    opaqueAndTrusting: ValueInfo
  }
  docs?: string | undefined
  deprecated?: boolean | string | undefined
}

/** By whose rules, and for which profile, the env files are loaded. */
export interface Loading {
  convention: ConventionName
  profile: string
}

/** How a framework's own command will load the env files. */
export interface Launch extends Loading {
  /** The `NODE_ENV` that it will run under. */
  nodeEnv: string
  /** Where it looks, from the project's directory. `false` if it loads no file. */
  dir: string | false
  /** What it sets by itself, unless a file or the process does. */
  builtIns?: Record<string, string>
  /** The file that it is told to load in place of its usual ones. */
  file?: string | undefined
}

/** One list of files for the audit. `packageDir` has the tool whose convention it follows. */
export type Chain = LoadEnvOptions & { packageDir: string }

/** How to validate the env files and the process. */
export interface CheckRequest {
  env?: readonly string[] | undefined
  profile?: string | undefined
  convention?: ConventionName | undefined
  launch?: Launch | undefined
  strict?: boolean | undefined
  pure?: boolean | undefined
  /** Takes the place of the files and the process. */
  container?: ContainerEnv | undefined
  /** Which resolvers run: those of the settings, or a spec module's too. None does by default. */
  resolvers?: 'settings' | 'all' | undefined
  /** Whether the answer is to hold the real values, for `run`. */
  wantsValues?: boolean
  /** Whether it is to hold a `Disclosure`, for `run --redact` and `leaks`. */
  wantsSecrets?: boolean
  /** Asks for each declaration's `ClientView`, under a framework with these client prefixes. */
  clientPrefixes?: string[]
  /** Stands in for the process. */
  processEnv?: Record<string, string | undefined> | undefined
  /** A bundler's aliases, for the imports of a spec module. */
  aliases?: Record<string, string> | undefined
  /** What a bundler puts into code: in place of some globals, and into `import.meta.env`. */
  constants?: { globals: object; inEnv: Record<string, unknown> } | undefined
}

/** What to find out about a spec. It crosses to the process that runs a spec module. */
export interface SpecRequest {
  dir: string
  settings: Settings
  /** The project's. */
  convention: ConventionName
  cache?: FileCache
  /** Describe what is inside schemas too. That tries them on texts of ours, so a check does without. */
  looksIntoSchemas?: boolean
  /** Validate the env files and the process. */
  check?: CheckRequest
  /** Validate each of these lists of files instead. */
  chains?: Chain[]
}

/** Real values by name. `null` unsets a name. */
export type ProgramValues = Record<string, string | null>

/** One value of a variable, from a file or else from the process. */
export interface Setting {
  name: string
  value: string
  file?: string | undefined
  /** Whether its origin makes it secret. */
  secret?: boolean | undefined
}

/** Real values, which are only ever searched for. */
export interface Disclosure {
  settings: Setting[]
  /** What a redactor of the validated env would mask. */
  secrets: string[]
  /** The texts in the specs' defaults. */
  defaults: string[]
  /** The variables that the specs let a browser have. */
  clientNames: string[]
}

/** An env whose values can all be written as literals. */
export type PlainEnv = ({ key: string; value: unknown } | { key: string; members: PlainEnv })[]

/** A key of some specs, with the variables that it reads. A group may have both kinds. */
export interface ViewedKey {
  key: string
  clientNames: string[]
  serverNames: string[]
  /** The keys inside a group that are the server's alone. */
  serverMembers: string[]
  isPreset: boolean
}

/** What a browser gets of one declaration. It holds no value of the server's. */
export interface ClientView {
  file: string | undefined
  /** The options that are data, as a browser needs them. */
  options: Pick<
    CleanOptions<unknown>,
    'clientPrefix' | 'prefix' | 'emptyAsUnset' | 'allowMissing'
  > & {
    shared: string[]
  }
  /** Whether the call has a `clientPrefix`, and so is meant to run in browsers. */
  hasOwnPrefix: boolean
  hasDerive: boolean
  keys: ViewedKey[]
  /** What a browser would report, and what `refine` says of a server that lacks some variables. */
  issues: EnvIssue[]
  rawValues: Record<string, string>
  /** The browser's env, if it is plain data. */
  plainEnv: PlainEnv | undefined
  mode: { isDev: boolean; isProd: boolean; isTest: boolean }
}

/** What the specs say of one source. */
export interface Judgement {
  issues: EnvIssue[]
  warnings: EnvWarning[]
  explanations: CheckedVariable[]
  unjudged: Unjudged[]
  /** The real values with defaults filled in. It is empty unless they were asked for. */
  values: ProgramValues
  /** It is empty unless it was asked for. */
  disclosure: Disclosure
  /** One for each declaration, if they were asked for. */
  clientViews: ClientView[]
}

/** What was found out about a spec. */
export interface SpecAnswer {
  variables: VariableInfo[]
  /** The schemes for which a spec module has resolvers. */
  schemes: string[]
  /** The `clientPrefix` options. */
  clientPrefixes: string[]
  /** How the files are loaded for the first declaration. */
  loading: Loading
  /** One for `check`, or one for each of `chains`. */
  judgements: Judgement[]
  /** What went wrong in a spec module after it had declared its specs, or is in doubt in a data spec. */
  warnings: EnvWarning[]
  /** The files that the answer depends on, whether they exist or not. */
  paths: string[]
}

/** What the process that runs a spec module is sent. */
export interface Job {
  file: string
  request: SpecRequest
  /** The directory outside which it may read no env file. */
  confinedTo: string | undefined
}

/** What that process sends back: the answer, or the message of an error of either class. */
export type Reply = { answer: SpecAnswer } | { fileError: string } | { toolError: string }

/** What it sends before that, when resolvers are about to run: how many milliseconds they may take. */
export type Notice = { fetchTime: number }
