/** A type that a data spec can name. */
export interface DataType {
  validator: string
  /** Its name, if it is the validator with some `options`. */
  name?: string
  options?: Record<string, unknown>
  /** Its other names. */
  aliases?: string[]
  /** The validator's options that `min` and `max` become. */
  bounds?: { min: string; max?: string }
  /** It came after version 1 of `.env.schema`, where its bare name after `=` is therefore a default. */
  isLater?: boolean
}

const ON_VALUE = { min: 'min', max: 'max' }
const ON_LENGTH = { min: 'minLength', max: 'maxLength' }

const DATA_TYPES: DataType[] = [
  { validator: 'str', aliases: ['string', 'enum', 'regex'], bounds: ON_LENGTH },
  { validator: 'secret', bounds: ON_LENGTH },
  { validator: 'num', aliases: ['number', 'float'], bounds: ON_VALUE },
  { validator: 'int', aliases: ['integer'], bounds: ON_VALUE },
  { validator: 'port', bounds: ON_VALUE },
  { validator: 'duration', bounds: ON_VALUE },
  { validator: 'bytes', bounds: ON_VALUE },
  { validator: 'bool', aliases: ['boolean'] },
  { validator: 'list', aliases: ['array'], bounds: { min: 'minItems' } },
  { validator: 'url' },
  { validator: 'host' },
  { validator: 'email' },
  { validator: 'json' },
  { validator: 'date' },
  { validator: 'uuid' },
  { validator: 'semver' },
  { validator: 'ip' },
  { validator: 'hex' },
  { validator: 'base64' },
  { validator: 'pem' },
  { validator: 'file' },
  { validator: 'dir' },
  { validator: 'bigint', bounds: ON_VALUE, isLater: true },
  { validator: 'cidr', isLater: true },
  { validator: 'ip', name: 'ipv4', options: { version: 4 }, isLater: true },
  { validator: 'ip', name: 'ipv6', options: { version: 6 }, isLater: true },
  { validator: 'path', isLater: true },
]

const spellingsOf = ({ validator, name = validator, aliases = [] }: DataType) => [name, ...aliases]

/** Every word that names a type. */
export const TYPE_NAMES = DATA_TYPES.flatMap(spellingsOf)

/** The type that `word` names, if it names one. */
export function dataTypeNamed(word: string): DataType | undefined {
  return DATA_TYPES.find((type) => spellingsOf(type).includes(word))
}

/** The type that a call of a validator has, with the name to write for it. */
export function dataTypeOf(
  call: Pick<DataType, 'validator' | 'options'>,
): DataType & { name: string } {
  const { validator, options } = call
  const fits = (type: DataType) =>
    type.validator === validator && type.options?.version === options?.version
  return { validator, name: validator, ...DATA_TYPES.find(fits) }
}
