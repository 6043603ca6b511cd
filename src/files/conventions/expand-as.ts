// Runs a tool's expansion over the layers, and says where it loses what a person wrote.
import { EnvFileError, MAX_SIZE } from '../error'
import { checkSize, warnOfUndefined } from '../expand'
import { addPart, type IsSecret, type Layered } from '../layered'
import type { Layers } from '../layers'
import { collectWarnings, type Warn } from '../warnings'
import type { Convention, Definitions, Expansion, Scope, Turn } from './types'

/** Some tools loop for ever on a cycle. This is how many characters we read before we call it one. */
const MAX_WORK = 100_000_000
/** What a pass costs on top of its characters. */
const WORK_PER_PASS = 1000
const MAX_DEPTH = 200

/** One expansion of all the definitions. */
interface Run {
  title: string
  expansion: Expansion
  winners: Definitions
  isSecret: IsSecret
  warn: Warn
  work: number
}

const URL_WITH_PASSWORD = /^[\w+]+:\/\/[^:/@]*:(?<password>[^@]*)@/

/** Whether `name` is referred to only in the password of a URL, which is masked by its place. */
export function isOnlyInPassword(name: string, text: string): boolean {
  const password = URL_WITH_PASSWORD.exec(text)?.groups?.password
  return password?.includes(name) === true && text.indexOf(name) === text.lastIndexOf(name)
}

function warnOfEatenDollar(owner: Layered, turn: Turn, { title, expansion, warn }: Run): void {
  const { name } = owner
  const mend = expansion.sparesSingleQuotes ? 'Put it in single quotes' : 'Write \\$ for a dollar'
  const isInFile = owner === turn.definition
  const message = isInFile
    ? `${name} has a $ that ${title} takes for a reference, and replaces. ${mend}`
    : `${name} is set before this file is read, with a $ that ${title} then replaces. Take it out of this file`
  warn('eaten-dollar', turn.definition, message)
}

function warnOfBlank(name: string, owner: Layered, run: Run): void {
  if (name === owner.name || !run.winners.has(name)) {
    warnOfUndefined(name, owner, run)
    return
  }
  const problem = `${owner.name} refers to ${name}, which ${run.title} has not loaded at this point`
  run.warn('undefined-reference', owner, `${problem}, and gets a blank`)
}

/** Gives `owner` the value that the tool would. */
function expandOne(owner: Layered, turn: Turn, run: Run): void {
  const text = owner.value
  const isWinner = run.winners.get(owner.name) === owner
  let hasEatenDollar = false

  function look(name: string, definitions: Definitions): string | undefined {
    const target = definitions.get(name)
    if (!target?.value) return target?.value
    const holdsSecret = target.secret || run.isSecret(name, target.value)
    if (holdsSecret && !isOnlyInPassword(name, text)) owner.secret = true
    // Single quotes promise text. Every shell sets `_`, and nobody means it.
    if (owner.quote === "'" || name === '_') hasEatenDollar = true
    if (target !== owner) addPart(owner, target)
    return target.value
  }

  const scope: Scope = {
    name: owner.name,
    settled: (name) => look(name, turn.settled),
    inHand: (name) => look(name, turn.inHand),
    asWritten(name) {
      const value = look(name, turn.inHand)
      return turn.inHand.get(name)?.written ?? value
    },
    blankFor(written, name) {
      const isMeant = written === `\${${name}}` || (run.winners.has(name) && text.includes(written))
      if (!isMeant || !owner.file || owner.quote === "'") hasEatenDollar = true
      else if (isWinner) warnOfBlank(name, owner, run)
      return ''
    },
    spend({ length }, depth = 0) {
      run.work += length + WORK_PER_PASS
      if (run.work > MAX_WORK || depth > MAX_DEPTH || length > MAX_SIZE) {
        scope.refuse(
          `has no end, or too many $, when ${run.title} expands it. Look for a reference to itself, or a cycle`,
        )
      }
    },
    refuse(problem) {
      throw new EnvFileError(`${owner.name} ${problem}`, turn.definition)
    },
  }
  owner.value = run.expansion.expand(text, scope)
  owner.written ??= text
  if (hasEatenDollar && isWinner) warnOfEatenDollar(owner, turn, run)
}

/** The definition that a turn changes, if any: its own, unless a stronger one has taken its place. */
function ownerOf(turn: Turn, process: Definitions, expansion: Expansion): Layered | undefined {
  const { definition, settled, inHand } = turn
  const stronger = settled.get(definition.name)
  if (stronger && stronger === inHand.get(definition.name)) {
    return expansion.expandsAgain?.(stronger, process) ? stronger : undefined
  }
  return expansion.sparesSingleQuotes && definition.quote === "'" ? undefined : definition
}

/** Expands the files' definitions in place, as the convention's tool does. */
export function expandAs(
  { title, expansion }: Convention,
  layers: Layers,
  { isSecret, handsFilesOver }: { isSecret: IsSecret; handsFilesOver?: boolean | undefined },
): void {
  if (!expansion) return
  const { winners } = layers
  const warn = collectWarnings(layers.warnings)
  const run: Run = { title, expansion, winners, isSecret, warn, work: 0 }
  const inFiles = new Set(layers.files.flat())
  const process = new Map([...winners].filter(([, winner]) => !inFiles.has(winner)))
  let totalSize = 0
  for (const turn of expansion.order(layers.files, process)) {
    const owner = ownerOf(turn, process, expansion)
    if (!owner?.value.includes('$')) continue
    // The tool sees a secret file only if `run` puts its value in the process.
    const isSecretFile = owner.file !== undefined && owner.line === undefined
    if (isSecretFile && !handsFilesOver) continue
    expandOne(owner, turn, run)
    totalSize += owner.value.length
    checkSize(totalSize, owner)
  }
}
