const STOCK_WORDS =
  'secret password passwd pass pwd admin root test testing dev development default key token none null postgres mysql guest user qwerty letmein foo bar foobar abc string keyboardcat shh shhh shhhh shhhhh tbd todo fixme'

/** Whether a value is what people write until they have the real one. */
export function isPlaceholder(value: string): boolean {
  const letters = value.toLowerCase().replace(/[^a-z]/g, '')
  return (
    /change.?(me|this|it|in)|replace|your[-_ .]|placeholder|example|sample|dummy|insecure|x{4}|\*{3}|\.{3}|^[<[{].*[>\]}]$|^__.*__$|[-_ ]here$/i.test(
      value,
    ) ||
    /^(.)\1*$|^0?123(4(5(6(78?9?0?)?)?)?)?$/.test(value) ||
    /^((my|a|the|some|super|top|very|dev|test|local|jwt|session|app|api|this|is|not)){0,6}(secret|password|token|key){1,2}$/.test(
      letters,
    ) ||
    (value.length < 16 && STOCK_WORDS.split(' ').includes(letters))
  )
}
