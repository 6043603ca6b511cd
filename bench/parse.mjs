// Parsing env files. ENV_FILES names a directory of real ones; otherwise templates are generated.
import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { inTurn, median, printTable, range, runFresh, write } from './measure.mjs'

const VALUES = [
  '',
  'true',
  '3000',
  'https://api.example.com/v1',
  '"some quoted text"',
  'localhost # where it runs',
  "'a-long-sample-value-0123456789'",
]
const template = (size) =>
  range(
    size,
    (at) =>
      `${at % 3 ? '' : `\n# What setting ${at} is for, and when one would change it\n`}SERVICE_${size}_SETTING_${at}=${VALUES[at % VALUES.length]}`,
  ).join('\n')

const CONTENDERS = [
  ['envkeel', "require('envkeel/node').parseEnvFile", ''],
  ['dotenv', "require('dotenv').parse", ''],
  ['dotenv, fast', "require('dotenv').parse", ', { fast: true }'],
]

const program = (files, parser, options) => `const parse = ${parser}
const texts = ${JSON.stringify(files)}.map((file) => require('fs').readFileSync(file, 'utf8'))
const pass = (count) => { const start = performance.now(); for (let at = 0; at < count; at++) for (const text of texts) parse(text${options}); return (performance.now() - start) / count }
const first = pass(1)
pass(100)
console.log(JSON.stringify([first, pass(300)]))`

export default function parse() {
  const dir = process.env.ENV_FILES && resolve(process.env.ENV_FILES)
  const files = dir
    ? readdirSync(dir)
        .filter((name) => name.endsWith('.env'))
        .map((name) => join(dir, name))
    : range(24, (at) => write(`parse-${at}.env`, template(5 + at * 6)))
  const programs = CONTENDERS.map(([, parser, options], index) =>
    write(`parse-${index}.cjs`, program(files, parser, options)),
  )
  const samples = inTurn(
    11,
    programs.map((file) => () => runFresh([file])),
  )
  const [cold, warm] = [0, 1].map((phase) =>
    samples.map((own) => median(own.map((sample) => sample[phase]))),
  )
  printTable(
    `Parse ${files.length} ${dir ? 'real' : 'generated'} env files`,
    ['Parser', 'warm, ms', 'of dotenv', 'first pass, ms'],
    CONTENDERS.map(([name], index) => [name, warm[index], warm[index] / warm[1], cold[index]]),
  )
}
