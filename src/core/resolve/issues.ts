import {
  describeRefusal,
  hintForMissing,
  maskPasswords,
  placeOf,
  printable,
  screen,
} from '#platform'
import { attach } from '../runtime/attachments'
import { put } from '../runtime/properties'

import { EnvError, EnvMissingError, issueCodeOf } from '../spec/errors'
import { faultOf } from '../spec/fault'

import type { EnvIssue } from '../spec/options'
import { describeChoices } from '../spec/parse'
import type { SpecData } from '../spec/types'
import type { Field, Resolution } from './field'

/** Records an issue, on the error that stands for it. `original` is a parser's own, if it is safe. */
export function addIssue(
  run: Resolution,
  { name, definitions }: Pick<Field, 'name' | 'definitions'>,
  code: EnvIssue['code'],
  text: string,
  hint?: string | false,
  original?: Error | false,
): void {
  const message = printable(text)
  // With no reporter the error is thrown alone, and has to name its variable.
  const error =
    original ||
    new (code === 'missing' ? EnvMissingError : EnvError)(
      run.options.reporter === null ? `${name}: ${message}` : message,
    )
  const issue = {
    name,
    code,
    message,
    ...(hint && { hint: printable(hint) }),
    ...placeOf(definitions),
  }
  put(run.errors, name, attach(error, `issue.${name}`, issue))
}

const about = ({ desc, example, docs }: SpecData) =>
  (desc ? ` (${desc})` : '') +
  (example ? `; example: ${maskPasswords(`${example}`)}` : '') +
  (docs ? `; see ${docs}` : '')

/** Records why a field is missing or invalid. */
export function addFailure(field: Field, run: Resolution): void {
  const { spec, thrown, raw } = field
  if (field.state === 'missing') {
    const expected = spec.choices ? screen(describeChoices(spec), [field], run) : spec._type
    const message =
      (raw === undefined ? 'Not set' : 'Blank') + (expected ? `: expected ${expected}` : '')
    addIssue(run, field, 'missing', message + about(spec), hintForMissing(field, run))
  } else {
    const [reason, hint, keepsError] = describeRefusal(field, run)
    const message = (spec._type ? `Invalid ${spec._type}: ` : '') + reason
    addIssue(
      run,
      field,
      issueCodeOf(thrown),
      message + about(spec),
      hint,
      keepsError && thrown instanceof Error && thrown,
    )
  }
}

/** Records what a rule across variables said or threw about a key, a dotted path or a name. */
export function addRuleIssue(run: Resolution, key: string, said: unknown): void {
  const field = run.fields.find(({ path, name }) => path === key || name === key)
  addIssue(
    run,
    field ?? { name: key },
    'invalid',
    screen(faultOf(said).quote ?? '', run.fields, run),
    screen(faultOf(said).quotedHint ?? '', run.fields, run),
  )
}
