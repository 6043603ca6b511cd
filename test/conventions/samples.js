// Seeded projects: env files as people write them, mistakes included, and a process.

/** The names that the samples set. `P` may also be in the process. */
export const NAMES = ['A', 'B', 'C', 'D', 'P']

// Each X becomes a name. `U` is never set.
// biome-ignore format: a table
const PIECES = [
  'x', '/y', '@h:1', 'a b', '-', '.', '=', ' ', 'é', '{', '}', '\n',
  '${X}', '${X}', '$X', '${X:-d}', '${X-d}', '${X:+d}', '${U:-${X}}', '${U:-$X}',
  '$', '$$', '$$w', '$word', '$2b$10', '\\$z', '\\$X',
  '#c', ' # c', '\\n', '\\\\', '\\"', "'", '"',
]

/** The function that picks one of some items, in the same way for the same seed. */
export function pickerFor(seed) {
  let state = seed
  return (items) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0
    return items[(state >>> 12) % items.length]
  }
}

function lineBy(pick) {
  const piece = () => pick(PIECES).replace('X', pick([...NAMES, 'U']))
  const value = Array.from({ length: pick([0, 1, 2, 3]) }, piece).join('')
  const quote = pick(['', '', '"', "'", '`'])
  const head =
    pick(['', '', '', '', '', ' ', 'export ']) + pick(NAMES) + pick(['=', '=', '=', '=', ' = '])
  return head + quote + value + quote + pick(['', '', '', ' # c', ' '])
}

function textBy(pick) {
  const lines = Array.from({ length: pick([1, 2, 3]) }, () => lineBy(pick))
  return lines.join(pick(['\n', '\n', '\r\n', '\n\n# note\n'])) + pick(['', '\n'])
}

/** Projects as `{ mode, files, env }`. */
export function* samples(seed, count) {
  const pick = pickerFor(seed)
  for (let made = 0; made < count; made++) {
    const mode = pick(['development', 'production', 'test'])
    const others = ['defaults', 'local', mode, `${mode}.local`, 'staging'].map(
      (end) => `.env.${end}`,
    )
    const names = ['.env', ...others.filter(() => pick([true, false, false]))]
    const files = Object.fromEntries(names.map((name) => [name, textBy(pick)]))
    yield { mode, files, env: pick([{}, {}, { P: 'p' }, { P: '' }, { P: 'p$q' }]) }
  }
}
