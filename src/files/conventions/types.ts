import type { Layered } from '../layered'
import type { Visitor } from '../tokenize'

/** What a syntax may need to know of a file, beside its text. */
export interface Surroundings {
  file: string | undefined
  /** Whether the file starts with a byte-order mark, which is not part of the text. */
  hasMark: boolean
}

/** Walks the text of an env file as some tool does. */
export type Syntax = (text: string, visitor: Visitor, surroundings: Surroundings) => void

/** Definitions by name. */
export type Definitions = Map<string, Layered>

/** One value to expand, and what its references can see at that moment. */
export interface Turn {
  definition: Layered
  /** What the process sets, and the files that the tool is done with. */
  settled: Definitions
  /** What the files in hand set. Those that have had their turn are expanded. */
  inHand: Definitions
}

/** The order in which a tool expands. `files` has each file's definitions, the weakest file first. */
export type Order = (files: Layered[][], process: Definitions) => Iterable<Turn>

/** What an expander can ask and tell. */
export interface Scope {
  /** The variable that is being expanded. */
  name: string
  /** The value of a name among the settled definitions. */
  settled(name: string): string | undefined
  /** The value of a name in the files in hand. */
  inHand(name: string): string | undefined
  /** The same, as it was before any expansion. */
  asWritten(name: string): string | undefined
  /** The blank that stands for a reference to an unset name. It warns of the loss. */
  blankFor(written: string, name: string): string
  /** Accounts for one pass over `text`, and throws where the tool would never finish. */
  spend(text: string, depth?: number): void
  /** Throws, where the tool refuses the value. */
  refuse(problem: string): never
}

/** How a tool replaces references. */
export interface Expansion {
  order: Order
  expand(text: string, scope: Scope): string
  /** Whether it leaves a value in single quotes alone. */
  sparesSingleQuotes?: boolean
  /** Whether it expands a settled value once more for each file that also sets its name. */
  expandsAgain?(settled: Layered, process: Definitions): boolean
}

/** How a tool loads env files. */
export interface Convention {
  /** The tool's name, for messages. */
  title: string
  /** The profile that it takes under a `NODE_ENV`, which is blank if it is unset. */
  profileFor(nodeEnv: string): string
  /** The files of a profile, the weakest first. */
  filesFor(profile: string): string[]
  /** It is dotenv's by default. */
  syntax?: Syntax | undefined
  /** There is none for a tool that expands nothing. envkeel's own is `../expand.ts`. */
  expansion?: Expansion
  /** What differs where the project has the package `name` from before `version`. */
  before?: { name: string; version: string; differences: Pick<Convention, 'syntax' | 'expansion'> }
}
