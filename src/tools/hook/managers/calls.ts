// A config may be YAML, TOML, JSON or a program, so it is read as text, and never run.
import type { CheckName } from '../checks'

/** A check that a config runs before a commit. */
export interface Call {
  check: CheckName
  /** The project's directory, from where the manager runs commands. */
  dir: string
}

const COMMENT = /(?:^|\s)(?:#|\/\/).*$/gm

const HOOK_NAME = '(?:pre|post|prepare)-[a-z-]+|commit-msg|(?:Pre|Post)[A-Z]\\w+|CommitMsg'
const HOOK_AS_KEY = `(?<![\\w/-])(?:${HOOK_NAME})["']?:`
const HOOK_AS_TABLE = `^\\[+(?:${HOOK_NAME})`
const HOOK_START = new RegExp(`(?=${HOOK_AS_KEY}|${HOOK_AS_TABLE})`, 'm')
const OTHER_HOOK = new RegExp(`^\\[*(?!pre-commit|PreCommit)(?:${HOOK_NAME})`)

/** Before a list's item, a TOML table, or a line that opens a block. */
const JOB_START = /^(?= *- \w+:|\[|.*[:{]\s*$)/m

const SHELL_WORD = /"[^"\n]*"|(?:'[^'\n]*'|\\.|[^\s'"&;,])+/.source
const JOB_DIR = new RegExp(`\\b(?:cd |root["']? *[:=]) *(?<dir>${SHELL_WORD})`)
const CWD_FLAG = new RegExp(`--cwd[ =](?<dir>${SHELL_WORD})`)
const CALL = /\benvkeel'? +(?<check>doctor|leaks)\b(?<flags>[^&;\n]*)/g

/** The directory that `pattern` finds in `text`, without the shell's quotes. */
function dirIn(text: string, pattern: RegExp): string {
  const word = pattern.exec(text)?.groups?.dir ?? '.'
  return word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3')
}

function callsInJob(job: string): Call[] {
  return [...job.matchAll(CALL)].map(({ groups }) => ({
    check: groups?.check as CheckName,
    dir: `${dirIn(job, JOB_DIR)}/${dirIn(groups?.flags ?? '', CWD_FLAG)}`,
  }))
}

/** The checks that a config's text runs before a commit. Comments and other hooks do not count. */
export function callsIn(text: string): Call[] {
  const unescaped = text.replace(COMMENT, '').replace(/\\(["\\])/g, '$1')
  return unescaped
    .split(HOOK_START)
    .filter((section) => !OTHER_HOOK.test(section))
    .flatMap((section) => section.split(JOB_START))
    .flatMap(callsInJob)
}
