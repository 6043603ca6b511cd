// Text that only stands for a value, because the step that should have replaced it has not run.

/** Why a value is not the real one. */
export type StandIn = 'ciphertext' | 'vaultReference' | 'resourceName' | 'variable'

/** How a value starts that dotenvx, SOPS, Jasypt, Spring, Ansible, Vault, ejson or age has encrypted. */
const CIPHERTEXT = [
  /^encrypted:[\w+/=-]{16}/,
  /^ENC[[(]/,
  /^\{cipher\}/,
  /^\$ANSIBLE_VAULT;/,
  /^vault:v\d+:/,
  /^EJ\[\d:/,
  /^-----BEGIN AGE ENCRYPTED/,
]

/** How a secret manager's own tool, or a platform, is told where a value is. */
const VAULT_REFERENCES = [
  /^(op|bws?|keeper|doppler|infisical|berglas|sm|ssm):\/\//,
  /^ref\+\w+:\/\//,
  /^(vault:[a-z][\w-]*|ssm:)\/\w/,
  /^secretref:\w/,
  /^@Microsoft\.(KeyVault|AppConfiguration)\(/i,
  /^\{\{resolve:/,
]

/** The name of a secret at AWS, Google or Vault. A program may well be given one on purpose. */
const RESOURCE_NAMES = [
  /^arn:aws[\w-]*:(secretsmanager|ssm):/,
  /^vault:\/\//,
  /^projects\/[^/]+\/secrets\/[^/]+(\/versions\/\w+)?$/,
]

/** A variable as shells, Kubernetes, Windows, PowerShell, CI services and template engines write it. */
const VARIABLES = [
  /\$\{[\w.]+([-+?:][^}]{0,200})?\}/,
  /\$\([\w.]+\)|^\$\([a-z]+ .*\)$/,
  /\$[A-Z]+(_[A-Z\d]+)+\b|^\$[A-Z]{2,}(?=$|\/)/,
  // Two hexadecimal digits after it would make it a piece of percent-encoding.
  /%[A-Z]+(_[A-Z\d]+)+%(?![\dA-F]{2})|^%[A-Z]{3,}%/,
  /\$env:\w+/i,
  /\$?\{\{ ?[\w.-]+( [^{}]{0,200})?\}\}/,
  /#\{[\w.]+\}|<%=[^%]{1,200}%>/,
]

const matchesAny = (shapes: RegExp[], text: string) => shapes.some((shape) => shape.test(text))

/** A variable in `text` that nothing expanded, as it is written. */
export const variableIn = (text: string): string | undefined =>
  VARIABLES.map((shape) => shape.exec(text)?.[0]).find(Boolean)

/** Whether `text` has a variable that is no template's own field, such as `{{name}}`, nor there by chance. */
export const hasNamedVariable = (text: string): boolean =>
  /[A-Z]{2}|^\$\{\{/.test(variableIn(text) ?? '')

/** What the whole of `text` stands for, if it is a stand-in. */
export function standInOf(text: string): StandIn | undefined {
  if (matchesAny(CIPHERTEXT, text)) return 'ciphertext'
  if (matchesAny(VAULT_REFERENCES, text)) return 'vaultReference'
  if (matchesAny(RESOURCE_NAMES, text)) return 'resourceName'
  return VARIABLES.some((shape) => shape.exec(text)?.[0] === text) ? 'variable' : undefined
}

/** What to do about each. */
export const STAND_IN_HINTS: Record<StandIn, string> = {
  ciphertext: 'It is still encrypted: start the program through the tool that decrypts it.',
  vaultReference: 'It is a reference to a secret that nothing resolved.',
  resourceName: 'It is the name of a secret that nothing resolved.',
  variable: 'It holds a ${reference} that nothing expanded.',
}

/** Whether `text` ends in, or is, a comment that its loader has kept. */
export const hasComment = (text: string): boolean => /\s#|^#\s/.test(text)
