import { resolve } from 'node:path'
import { looksRandom } from '../../core/secrets/random'
import { parseEnvFile } from '../../files/parse'
import { describeCode } from '../no-spec/code'
import { EnvToolError } from '../project/error'
import { isFile, readText, writeAtomically } from '../project/files'
import { openProject } from '../project/project'
import { allNamesOf } from '../read-spec/all-names'
import { varlockSchemaIn } from '../read-spec/data/read'
import { varlockAdvice } from '../read-spec/data/varlock'
import { describeSpec } from '../read-spec/read-spec'
import type { VariableInfo } from '../read-spec/types'
import { type GenerateOptions, type GenerateResult, notOurs } from './contract'
import { assertNotShadowed, declarationsFileIn, renderDeclarations } from './declarations'
import { renderDocs, SIGNATURE, wordsForPatterns } from './docs'
import { renderExample } from './example'
import { type Form, toleratedBeside } from './forms'
import { renderJsonSchema } from './json-schema'
import { generatePublicEnv } from './public-env'
import { updateExample } from './update-example'

const KINDS = {
  example: { fileIn: () => '.env.example', render: renderExample },
  docs: { fileIn: () => 'ENVIRONMENT.md', render: renderDocs },
  'json-schema': { fileIn: () => 'env.jsonschema.json', render: renderJsonSchema },
  types: { fileIn: declarationsFileIn, render: renderDeclarations },
}

/** Whether a text is mostly assignments, as opposed to some other file that `-o` has hit. */
function isEnvText(text: string, sections: boolean | undefined): boolean {
  const { values, warnings } = parseEnvFile(text, { sections })
  const junk = warnings.filter(({ code }) => code === 'junk-line')
  return junk.length <= Object.keys(values).length
}

/** The names in a template that the spec does not declare. One that looks random may be a secret. */
function undeclaredIn(template: string, variables: VariableInfo[], sections: boolean | undefined) {
  const declared = new Set(variables.flatMap(allNamesOf))
  const listed = Object.keys(parseEnvFile(template, { sections }).values)
  return listed.filter((name) => !declared.has(name) && !looksRandom(name))
}

/** After one of these warnings, there may be variables that were not seen. */
const SIGNS_OF_GAPS = ['spec-stopped', 'unparsable', 'unreadable']

/** Git may check a file out with CRLF, which is no drift. */
const withUnixLines = (text: string) => text.replaceAll('\r\n', '\n')

/**
 * Writes `.env.example`, a Markdown reference, a JSON Schema, type declarations or a page's public
 * values from the spec.
 */
export async function generate(
  kind: 'example' | 'docs' | 'json-schema' | 'types' | 'public-env',
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  if (kind !== 'public-env' && !Object.hasOwn(KINDS, kind)) {
    const kinds = [...Object.keys(KINDS), 'public-env']
    throw new EnvToolError(`Cannot generate ${kind}: choose ${kinds.join(', ')}`)
  }
  if (options.check && options.output === '-') {
    throw new EnvToolError('--check compares a file, so it cannot go with -o -')
  }
  if (kind === 'public-env') return generatePublicEnv(options)
  const project = openProject(options)
  const { output: file = KINDS[kind].fileIn(project.dir), check, force } = options
  const describe = kind === 'example' && project.lacksSpec ? describeCode : describeSpec
  const { variables: declared, warnings, loading, clientPrefixes } = await describe(project)
  const variables = kind === 'example' ? declared.filter(({ isPreset }) => !isPreset) : declared
  const reader = { convention: options.convention ?? loading.convention, dir: project.dir }
  const patternWords = kind === 'docs' ? await wordsForPatterns(variables) : undefined
  const form = { variables, patternWords }
  const render = (one: Form) =>
    KINDS[kind].render(one.variables, {
      ...reader,
      ...one,
      framework: project.framework,
      clientPrefixes,
    })
  if (file === '-') return { ok: true, file, changed: false, content: render(form), warnings }

  const path = resolve(project.dir, file)
  if (typeof project.spec === 'string' && path === resolve(project.dir, project.spec)) {
    throw new EnvToolError(`${file} is the spec itself: choose another file with -o`)
  }
  assertNotShadowed(project.dir, file)
  const { encoding, sections } = project.settings
  if (varlockSchemaIn(project.dir, file)) throw new EnvToolError(varlockAdvice(file))
  const startsAfresh = !isFile(path) || (force && !check)
  const existing = startsAfresh ? '' : readText(path, file, encoding)
  const hasText = existing.trim() !== ''
  const isTemplate = hasText && kind === 'example' && isEnvText(existing, sections)
  const isComplete = !warnings.some(({ code }) => SIGNS_OF_GAPS.includes(code))
  const contentFor = (one: Form) =>
    isTemplate
      ? updateExample(existing, one.variables, { sections, isComplete, reader })
      : render(one)
  const content = contentFor(form)
  if (isTemplate) {
    for (const name of undeclaredIn(content, declared, sections)) {
      const message = `${name} is not in the ${project.lacksSpec ? 'code' : 'spec'}, and is kept`
      warnings.push({ code: 'undeclared', message, file, name })
    }
  } else if (hasText && !check && !existing.includes(SIGNATURE)) {
    throw notOurs(file)
  }

  const differsFrom = (text: string) => withUnixLines(existing) !== withUnixLines(text)
  const isTolerated =
    check && toleratedBeside(form).some((other) => !differsFrom(contentFor(other)))
  const changed = differsFrom(content) && !isTolerated
  if (changed && !check) writeAtomically(path, content)
  return { ok: !(check && changed), file, changed, content, warnings }
}
