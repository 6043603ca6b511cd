import type { EnvIssue, EnvWarning } from '../../core/spec/options'
import type { Framework } from '../project/frameworks'
import type { Subjects } from '../read-spec/subjects'
import type { Chain, VariableInfo } from '../read-spec/types'
import type { DynamicReference, Use } from '../scan/types'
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
  /** It belongs to tests or fixtures, whose values need not be real. */
  isForTests: boolean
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

/** All that the rules know of one package. */
export interface Facts {
  framework?: Framework | undefined
  clientPrefixes: string[]
  /** Its own env files. */
  envFiles: EnvFile[]
  /** Env files that git tracks, but that no program loads. */
  strayFiles: EnvFile[]
  /** The templates that speak for it. */
  templates: EnvFile[]
  profiles: Profile[]
  /** The profile that was asked for. */
  profile: string | undefined
  /** What its own code does with variables. */
  uses: Use[]
  /** The variables of its spec, if it has one that could be loaded. */
  variables: Map<string, VariableInfo>
  /** What its spec tells the verdict on secrets. */
  subjectFor: Subjects
  /** The files that hold its specs. */
  specFiles: string[]
  /** Whether a file that is loaded, the process or a deployment file gives the name a value. */
  isDefined(name: string): boolean
  /** Whether code, a spec, an expansion or any other file refers to the name. */
  isUsed(name: string): boolean
  dynamic: DynamicReference[]
  /** Where its own code lets a server variable meet client code. */
  crossings: Crossing[]
}

/** A finding before it has its rule, and with a severity only if that is not the rule's usual one. */
export type Observation = Omit<Finding, 'rule' | 'severity'> & Partial<Pick<Finding, 'severity'>>

/** A pure function from facts to findings. */
export interface Rule {
  id: string
  severity: Finding['severity']
  check(facts: Facts): Observation[]
}
