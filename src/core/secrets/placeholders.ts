// What people write until they have the real secret.

// biome-ignore format: a table
const STOCK_WORDS = [
  'secret', 'password', 'passwd', 'pass', 'pwd', 'key', 'token', 'string', 'none', 'null',
  'admin', 'root', 'guest', 'user', 'postgres', 'mysql', 'default',
  'test', 'testing', 'dev', 'development', 'tbd', 'todo', 'fixme',
  'qwerty', 'letmein', 'foo', 'bar', 'foobar', 'abc', 'keyboardcat', 'shh', 'shhh', 'shhhh', 'shhhhh',
]

const PLACEHOLDER_SHAPES = [
  /change.?(me|this|it|in)|replace|your[-_ .]|[-_ ]here$/i,
  /placeholder|example|sample|dummy|insecure/i,
  /x{4}|\*{3}|\.{3}/i,
  /^[<[{].*[>\]}]$|^__.*__$/,
  /^(.)\1*$/,
  /^0?123(4(5(6(78?9?0?)?)?)?)?$/,
]

/** A stock phrase, such as `my-super-secret-key`, is some fillers and then one or two nouns. */
const FILLERS =
  /^(my|a|the|some|super|top|very|dev|test|local|jwt|session|app|api|this|is|not){0,6}$/
const NOUNS_AT_END = /(secret|password|token|key){1,2}$/

const isStockPhrase = (letters: string) =>
  NOUNS_AT_END.test(letters) && FILLERS.test(letters.replace(NOUNS_AT_END, ''))

/** Whether a value is one stock word, which any text may hold by chance. */
export const isStockWord = (value: string): boolean => STOCK_WORDS.includes(value.toLowerCase())

/** Whether a value is a placeholder. */
export function isPlaceholder(value: string): boolean {
  const letters = value.toLowerCase().replace(/[^a-z]/g, '')
  return (
    PLACEHOLDER_SHAPES.some((shape) => shape.test(value)) ||
    isStockPhrase(letters) ||
    (value.length < 16 && isStockWord(letters))
  )
}
