// The text of data specs. A variable is written only in a spelling that reads back as it is.
import { isDeepStrictEqual } from 'node:util'
import { dataTypeOf } from '../read-spec/data/data-types'
import { type Draft, type GroupDraft, nest, specOf } from '../read-spec/data/draft'
import { readJsonForm } from '../read-spec/data/json-form'
import { readLineForm } from '../read-spec/data/line-form'
import { formOf } from '../read-spec/data/read'
import { isVarlockSchema } from '../read-spec/data/varlock'
import { writeValue } from '../read-spec/value-text'
import { stringify } from '../text/json'

const isJson = (file: string) => formOf(file) === 'json'

/** The fields of a draft's entry, as JSON has them. */
function fieldsOf(draft: Draft) {
  const { options } = draft
  const { name: type, bounds } = dataTypeOf(draft)
  const isPlain = (value: unknown) =>
    ['number', 'boolean'].includes(typeof value) && type !== 'duration'
  const asData = (value: unknown) =>
    isPlain(value) ? value : writeValue(specOf({ ...draft, options: {} }), value)
  const boundOf = (option = '') => (option in options ? Number(options[option]) : undefined)
  return {
    type,
    required: 'default' in options && options.default === undefined ? false : undefined,
    values: (options.choices as unknown[] | undefined)?.map(asData),
    min: boundOf(bounds?.min),
    max: boundOf(bounds?.max),
    pattern: options.pattern?.toString(),
    emptyAsUnset: options.emptyAsUnset,
    default: options.default === undefined ? undefined : asData(options.default),
    description: options.desc,
    example: options.example,
    secret: options.secret,
    from: options.from,
  }
}

/** The ways to write what follows a name's `=` or colon, the most readable first. */
function rulesFor(draft: Draft): string[] {
  const {
    type,
    values,
    pattern,
    min,
    max,
    emptyAsUnset,
    secret,
    default: fallback,
  } = fieldsOf(draft)
  if (pattern) return [`regex:${pattern}`]
  const head = values ? `enum(${values.join('|')})` : type
  const options = Object.entries({ min, max, emptyAsUnset, secret })
    .filter(([, value]) => value !== undefined)
    .map(([option, value]) => `${option}=${value}`)
  const withTail = (parts: string[]) => (parts.length > 0 ? `${head}:${parts.join(',')}` : head)
  if (fallback === undefined) return [withTail(options)]
  return [`${fallback}`, `"${fallback}"`, `'${fallback}'`].flatMap((text) => [
    withTail([...options, text]),
    withTail([...options, `default=${text}`]),
  ])
}

function linesFor(draft: Draft): string[] {
  const { required, description } = fieldsOf(draft)
  const head = `${description ? `# ${description}\n` : ''}${draft.name}${required === false ? '?' : ''}`
  return rulesFor(draft).flatMap((rule) => [`${head}=${rule}`, `${head}: ${rule}`])
}

const onOneLine = (value: object) => stringify(value).replace(/\n */g, ' ')
const jsonMember = (key: string, value: string) => `${stringify(key)}: ${value}`

function readsBack(text: string, file: string, { validator, options }: Draft): boolean {
  try {
    const [read] = isJson(file)
      ? readJsonForm(JSON.parse(`{${text}}`), file)
      : readLineForm(text, file).drafts
    const isSame = read?.validator === validator && isDeepStrictEqual(read.options, options)
    return isSame && !isVarlockSchema(text)
  } catch {
    return false
  }
}

/** A variable as it stands in the data spec `file`, or `undefined` if that form cannot say all of it. */
export function spell(draft: Draft, file: string): string | undefined {
  const spellings = isJson(file)
    ? [jsonMember(draft.name, onOneLine(fieldsOf(draft)))]
    : linesFor(draft)
  return spellings.find((text) => readsBack(text, file, draft))
}

function jsonObject(entries: [key: string, json: string][]): string {
  const members = entries.map(([key, json]) => jsonMember(key, json).replace(/^/gm, '  '))
  return members.length > 0 ? `{\n${members.join(',\n')}\n}` : '{}'
}

function jsonGroup({ options, isOptional }: GroupDraft, members: [string, string][]): string {
  const { prefix, desc: description, secret } = options
  const fields = {
    type: 'group',
    prefix,
    required: isOptional ? false : undefined,
    description,
    secret,
  }
  const given = Object.entries(fields).filter(([, value]) => value !== undefined)
  const entries = given.map(([key, value]): [string, string] => [key, stringify(value)])
  return jsonObject([...entries, ['variables', jsonObject(members)]])
}

/** A new data spec, in the form that its name tells. The drafts must have been fitted to it. */
export function dataSpecText(drafts: Draft[], file: string): string {
  if (!isJson(file)) return drafts.map((draft) => `${spell(draft, file)}\n`).join('')
  const variable = (draft: Draft) => onOneLine(fieldsOf(draft))
  return `${jsonObject(nest(drafts, { variable, group: jsonGroup }))}\n`
}
