import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const BENCH = dirname(fileURLToPath(import.meta.url))
export const ROOT = dirname(BENCH)
/** Generated programs stand here, where the peers and envkeel resolve. */
export const WORK = join(BENCH, '.work')

export const range = (length, make) => Array.from({ length }, (_, index) => make(index))

export function write(name, text) {
  const path = join(WORK, name)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
  return path
}

export const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1]

/** Runs a program in a fresh process, and returns the JSON that it prints. */
export const runFresh = (args, env = {}) =>
  JSON.parse(execFileSync(process.execPath, args, { cwd: WORK, env, encoding: 'utf8' }))

/** Takes the contenders in turn, so that a slow moment of the machine hits all alike. Gives each one's samples. */
export function inTurn(rounds, contenders) {
  const samples = contenders.map(() => [])
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of contenders.entries()) samples[index].push(measure())
  }
  return samples
}

export function printTable(title, header, rows) {
  const cell = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? value.toFixed(2) : value
  const lines = [header, header.map(() => '---'), ...rows].map(
    (row) => `| ${row.map(cell).join(' | ')} |`,
  )
  console.log(`\n## ${title}\n\n${lines.join('\n')}`)
}
