import { attached } from '../runtime/attachments'
import { isJsonError, isJsonLike, maskEchoes, maskPasswords } from '../secrets/mask'
import { faultOf } from '../spec/fault'
import { rawText } from '../spec/raw-text'
import { shorten } from '../text/printable'
import { type Field, isSecret, type Resolution } from './field'
import { namesOf } from './names'
import { secretTexts, spreadSecrecy } from './secret-texts'

const CAUSES: [RegExp, string][] = [
  [/^\s*(["']).*\1\s*$/s, 'The quotes are part of the value: docker run --env-file keeps them.'],
  [
    /^tcp:\/\/[^/]+:\d+$/,
    'Kubernetes sets this name for a service: rename it, or set enableServiceLinks: false.',
  ],
  [/\$\{\w|^\$[A-Z_]+$/, 'It holds a ${reference} that nothing expanded.'],
  [/^undefined$/, 'A script or bundler wrote an unset value as "undefined".'],
]

/** Masks the words of a foreign message that repeat a secret of `fields`, or JSON that was refused. */
export function screen(quote: string, fields: Field[], run: Resolution): string {
  spreadSecrecy(run)
  const jsonValues = fields
    .map(({ state, raw }) => (state === 'invalid' ? rawText(raw ?? '') : ''))
    .filter(isJsonLike)
    .map((json) => json.replace(/"[^"]*":/g, ''))
  const secrets = [...fields.flatMap(secretTexts), ...jsonValues]
  // What was parsed may have been decoded first, and so be none of these texts.
  if (secrets.length && isJsonError(quote)) return 'it is not valid JSON'
  // Cut first, so that the work is linear in the length of the secrets.
  return shorten(maskEchoes(quote.slice(0, 510), secrets, namesOf(run).declared), 500)
}

/** What to say of a value that its parser refused, and whether the parser's own error may be passed on. */
export function describeRefusal(
  field: Field,
  run: Resolution,
): [message: string, hint: string | false | undefined, keepsError: boolean] {
  spreadSecrecy(run)
  const raw = rawText(field.raw ?? '')
  const { text, quote = '', hint, quotedHint, part = raw, unquotable } = faultOf(field.thrown)
  const isPlain = !isSecret(field) && !isJsonLike(raw) && !secretTexts(field).length
  const isQuotable = text && raw && !unquotable && !isSecret(field) && !isJsonLike(raw)
  const shown = isQuotable ? `, got "${shorten(isPlain ? part : maskPasswords(raw), 60)}"` : ''
  return [
    text + screen(quote, [field], run) + shown,
    CAUSES.find(([shape]) => shape.test(part))?.[1] ??
      hint ??
      (quotedHint && screen(quotedHint, [field], run)),
    // An error can carry the value anywhere: in its stack, its cause or its fields.
    isPlain && !attached(field.thrown, 'fault'),
  ]
}
