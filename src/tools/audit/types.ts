import type { EnvIssue, EnvWarning } from '../../core/spec/options'
import type { Place } from '../../core/text/place'
import type { Framework } from '../project/frameworks'
import type { Subjects } from '../read-spec/subjects'
import type { Chain, VariableInfo } from '../read-spec/types'
import type { Use } from '../scan/types'
import type { GitState } from '../tree/listing'
import type { Finding } from './finding'

/** One `NAME=value` of an env file. */
export interface Entry {
  name: string
  /** As it is written, not expanded. */
  value: string
  file: string
  line: number
}

/** An env file as the rules see it. */
export interface EnvFile {
  file: string
  /** Its last path segment, such as `.env.local`. */
  base: string
  /** Such as `.env.example`. */
  isTemplate: boolean
  /** It belongs to tests, fixtures or CI, and no program runs with it. */
  isForTests: boolean
  /** The same but for CI, which may well have real credentials. */
  hasTestValues: boolean
  /** It is for tests, or is such as `.env.development`. */
  isForDevelopment: boolean
  /** It is a link to another env file, whose lines are judged there. */
  isAlias: boolean
  git: GitState
  text: string
  entries: Entry[]
  /** Assignments that are commented out. */
  disabled: Entry[]
  /** What git's index holds for it, where that differs. */
  staged: Entry[]
  warnings: EnvWarning[]
}

/** What a program gets under one profile. */
export interface Profile {
  /** The definition that wins, for each name. */
  winners: Map<string, Entry>
  /** How it is loaded. There is none if that fails. */
  options?: Chain
  /** The expanded values. */
  values: Record<string, string>
  /** What expanding them ran into. */
  warnings: EnvWarning[]
  /** What the spec says of them. */
  issues: EnvIssue[]
}

interface CrossingPlace {
  /** There is none where the whole of `process.env` is handed over. */
  name?: string
  file: string
  line: number
}

/** A read of a server variable in code that a browser runs. */
export interface ClientRead extends CrossingPlace {
  kind: 'read'
  /** The file in which the client code that uses it starts. */
  entry: string
  inBrowser: 'undefined' | 'unset' | 'throws'
  /** Whether the server runs the same code to render the page. */
  isPrerendered: boolean
}

/** A server variable in the props of a client component, or in those that a function gives a page. */
export interface HandedValue extends CrossingPlace {
  kind: 'prop' | 'page-prop'
  /** The name of the component or the function. */
  receiver: string
}

/** A place where a server variable meets client code. */
export type Crossing = ClientRead | HandedValue

/**
 * How sure it is that a program needs a variable. It is `proven` if the spec or the code stops
 * every start without it, `likely` if code relies on it and none tests it, `possible` if some code
 * has no answer to its being unset, and else `optional`.
 */
export type Certainty = 'proven' | 'likely' | 'possible' | 'optional'

/** A variable that a program reads or declares, at the place that needs it most. */
export interface Need {
  name: string
  file?: string | undefined
  line?: number | undefined
  /** All the places that need it as much. */
  places?: Place[] | undefined
  certainty: Certainty
  /** A spec or a schema lists it. */
  isDeclared: boolean
  /** Some file reads it as soon as it is loaded, and has no fallback. */
  isReadAtStart?: boolean | undefined
  /** What the code takes in its place. It may be a secret. */
  fallback?: string | undefined
  /** A spec that was run has it. */
  isOfSpec?: boolean
}

/** Where the variables of a package's program can come from. */
export interface Supply {
  /** Whether it has an env file that git does not track. A fresh clone has none. */
  hasLocalFiles: boolean
  /** The templates that speak for it, the one that its env files follow first. */
  templates: EnvFile[]
  /** The first of them that stands beside a package.json. One in a folder is for what that folder does. */
  mainTemplate: EnvFile | undefined
  /** Whether its env files, the process, a package script, a bundler or the code itself sets a name. */
  isSet(name: string): boolean
  /** Whether only a committed file of another profile sets a name, such as `.env.staging`. */
  isSetForOthers(name: string): boolean
  /** Whether an env file of a package around it sets a name. The program may load that too. */
  isSetAbove(name: string): boolean
  /** Whether something that the audit cannot follow may set a name, so that its absence is not proven. */
  mayBeSet(name: string): boolean
  /** A file that sets a name for one environment alone: a workflow, a Dockerfile, a Compose file. */
  deploymentThatSets(name: string): string | undefined
  /** Whether such a file or a shell script has a name at all, if only to pass it on. */
  isNamedByDeployment(name: string): boolean
  /** A name is `optional` if it is commented out, or only in a template that is not followed. */
  listingOf(name: string): 'active' | 'optional' | undefined
}

/** What the rules know of the whole project. */
export interface ProjectFacts {
  /** Whether a package on which any other depends reads a name. */
  isReadByLibrary(name: string): boolean
  /** Whether a spec or a schema of any package lets a name be unset. */
  isOptionalInASchema(name: string): boolean
  /** Whether the project's documentation has a name. */
  isDocumented(name: string): boolean
  /** Whether code that does not read a name has it as a string, as a table of settings has. */
  isTabulated(name: string): boolean
  /** The text of a source file. */
  textOf(file: string): string
  /** Whether a file is a module that nothing seems to load. */
  isAbandoned(file: string): boolean
}

/** All that the rules know of one package. */
export interface Facts extends ProjectFacts {
  framework?: Framework | undefined
  dependencies: Set<string>
  clientPrefixes: string[]
  /** Its own env files, but for links to others. */
  envFiles: EnvFile[]
  /** Env files that git tracks, but that no program loads. */
  strayFiles: EnvFile[]
  /** Those of its own templates that its local files follow. */
  followedTemplates: EnvFile[]
  /** The lines of its README that set a variable, if it has local files and no template. */
  readmeEntries: Entry[]
  profiles: Profile[]
  /** The profile that was asked for. */
  profile: string | undefined
  /** What its own program does with variables. Tests, scripts, seeds and migrations are no part of that. */
  uses: Use[]
  /** What its scripts and the configs of its tools do with variables. */
  sideUses: Use[]
  /** What its own program needs. */
  needs: Map<string, Need>
  /** What all the programs need that run with its env files. */
  needsOfUsers: Map<string, Need>
  /** Whether each of those has a name that it reads, from these files or from others. */
  isSetForAllUsers(name: string): boolean
  supply: Supply
  /** The variables of its spec, if it has one that could be loaded. */
  variables: Map<string, VariableInfo>
  /** What its spec tells the verdict on secrets. */
  subjectFor: Subjects
  /** The schemes of the references that it has resolvers for. */
  schemes: string[]
  /** The files that hold its specs. */
  specFiles: string[]
  /** The names in its env files to which no code, spec, expansion or other file refers. */
  unusedNames: Set<string>
  /** Whether it has no env files to run with, and another package's have a name. */
  mayBorrow(name: string): boolean
  /** What its Compose files give to variables that some program reads, where nothing else sets them. */
  composeFallbacks: Entry[]
  /** Where its own code lets a server variable meet client code. */
  crossings: Crossing[]
}

/** A safe change that `--fix` makes. */
export type Mend =
  | { kind: 'list'; template: EnvFile; name: string; isOptional: boolean }
  | { kind: 'ignore'; file: string }

/** What a project may do with many variables on purpose. */
export type Habit =
  | 'short-template'
  | 'short-env-file'
  | 'direct-reads'
  | 'settings-in-client'
  | 'passing-on'
  | 'committed-blanks'

/** What a rule has seen. It is a warning, unless it is proven. */
export interface Observation extends Pick<Finding, 'name' | 'file' | 'line'> {
  problem: string
  /** What to do. It names no variable, so that a report can give it once for many. */
  advice?: string | undefined
  isProven?: boolean
  /** It is reported once, however many packages have it. */
  isOfProject?: boolean
  /** Where else it holds. It is reported at the first place that no comment covers. */
  places?: Place[] | undefined
  /** It is correct, but most likely meant so. Only `--all` shows it. */
  isMinor?: boolean | undefined
  /** It is minor in a project that has this habit. */
  habit?: Habit | undefined
  mend?: Mend | undefined
}

/** A pure function from facts to observations. */
export interface Rule {
  id: string
  /** What it finds, in a sentence. */
  summary: string
  check(facts: Facts): Observation[]
}

/** An observation, with its rule and the severity that the settings give it. */
export interface Judged extends Observation, Pick<Finding, 'rule' | 'severity'> {}
