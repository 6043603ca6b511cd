// Text that only stands for a value, because the step that should have replaced it has not run.

/** Why a value is not the real one. */
export type StandIn = 'ciphertext' | 'vaultReference' | 'resourceName' | 'variable'

/** How each kind of value starts. Every valid start asks, and text is quicker to try than a pattern. */
// biome-ignore format: a table
const STARTS = {
  // dotenvx, SOPS, Jasypt, Spring, Ansible, ejson and age
  ciphertext: [
    'encrypted:', 'ENC[', 'ENC(', '{cipher}', '$ANSIBLE_VAULT;', 'EJ[1:', '-----BEGIN AGE ENCRYPTED',
  ],
  // A secret manager's own tool, or a platform, is told so where a value is.
  vaultReference: [
    'op://', 'bw://', 'bws://', 'keeper://', 'doppler://', 'infisical://', 'berglas://', 'sm://',
    'ssm:/', 'ref+', 'secretref:', '@Microsoft.KeyVault(', '@Microsoft.AppConfiguration(', '{{resolve:',
  ],
  // A program may well be given one of these on purpose.
  resourceName: ['arn:aws:secretsmanager:', 'arn:aws:ssm:', 'vault://'],
}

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

/** A variable in `text` that nothing expanded, as it is written. */
export const variableIn = (text: string): string | undefined =>
  VARIABLES.map((shape) => shape.exec(text)?.[0]).find(Boolean)

/** Whether `text` has a variable that is no template's own field, such as `{{name}}`, nor there by chance. */
export const hasNamedVariable = (text: string): boolean =>
  /[A-Z]{2}|^\$\{\{/.test(variableIn(text) ?? '')

/** `vault:v1:...` is Vault's ciphertext and `vault:secret/x` a reference, but `vault:1.13` is an image. */
function standInOfVault(text: string): StandIn | undefined {
  if (/^vault:v\d+:/.test(text)) return 'ciphertext'
  return /^vault:[a-z][\w-]*\/\w/.test(text) ? 'vaultReference' : undefined
}

/** What the whole of `text` stands for, if it is a stand-in. */
export function standInOf(text: string): StandIn | undefined {
  const startsAs = (kind: keyof typeof STARTS) =>
    STARTS[kind].some((start) => text.startsWith(start))
  if (startsAs('ciphertext')) return 'ciphertext'
  if (startsAs('vaultReference')) return 'vaultReference'
  if (startsAs('resourceName')) return 'resourceName'
  if (text.startsWith('vault:')) return standInOfVault(text)
  if (text.startsWith('projects/') && text.includes('/secrets/')) return 'resourceName'
  const mayBeVariable = '$%{#<'.includes(text.charAt(0))
  const isVariable = mayBeVariable && VARIABLES.some((shape) => shape.exec(text)?.[0] === text)
  return isVariable ? 'variable' : undefined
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
