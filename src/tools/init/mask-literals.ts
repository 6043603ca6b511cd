import { MASK } from '../../core/secrets/mask'
import { isSecretName } from '../../core/secrets/names'
import { showValue } from '../../core/secrets/show'

/** A spec's text as it may be printed: without the defaults of secrets, or any literal that looks like a credential. */
export function maskLiterals(code: string): string {
  // Each part runs from one variable's name to the next.
  return code
    .split(/(?=^[ \t]*["']?(?:[A-Z][A-Z\d_]*["']?\s*[:?=]|\w+\s*:\s*\w+\())/m)
    .map((part) => {
      const isSecret =
        isSecretName(/\w+/.exec(part)?.[0] ?? '') || /\bsecret(\(|"?:\s*true|")/.test(part)
      const masked = part.replace(
        /(["'`])((?:\\.|(?!\1)[^\\\n])*)\1/g,
        (_, quote, text) => quote + showValue('', text, false) + quote,
      )
      if (!isSecret) return masked
      return masked
        .replace(
          /((?:[dD]efault|example|testOnly)"?\s*[:(]\s*)(["'`])(?:\\.|(?!\2)[^\\])+\2/g,
          `$1$2${MASK}$2`,
        )
        .replace(/^([A-Z\d_]+\??=)(?!\w+$).+/m, `$1${MASK}`)
    })
    .join('')
}
