/** One level of one factor, with the choices of other factors that no row has paired it with yet. */
interface Choice {
  factor: number
  level: number
  unmet: Set<Choice>
}

/** A level for each factor. */
type Levels = number[]

/** Gives a whole number below `bound`. */
type Random = (bound: number) => number

const MAX_TRIES = 200
/** A try takes time by the square of the number of choices. This bounds the sum over all tries. */
const WORK_BUDGET = 100_000

const range = (length: number) => Array.from({ length }, (_, index) => index)

/** The Park-Miller generator with a fixed seed, so that the same factors always give the same rows. */
function seededRandom(): Random {
  let state = 1
  return (bound) => {
    state = (state * 48271) % 2147483647
    return state % bound
  }
}

/** The choices of each factor, none of which has met another. */
function unmetChoices(sizes: number[]): Choice[][] {
  const factors = sizes.map((size, factor) => {
    return range(size).map((level): Choice => ({ factor, level, unmet: new Set() }))
  })
  const all = factors.flat()
  for (const choice of all)
    choice.unmet = new Set(all.filter((other) => other.factor !== choice.factor))
  return factors
}

/** The choice that meets most of the row for the first time. Chance breaks a tie. */
function bestChoice(choices: Choice[], row: Choice[], random: Random): Choice {
  const gains = choices.map((choice) => {
    const newPairs = row.filter((other) => choice.unmet.has(other)).length
    return newPairs + random(1000) / 1000
  })
  return choices[gains.indexOf(Math.max(...gains))] as Choice
}

/** Fills up a row that starts as one unmet pair. It takes the other factors in a random order. */
function completeRow(pair: Choice[], factors: Choice[][], random: Random): Choice[] {
  const row = [...pair]
  const open = factors.filter((_, factor) => pair.every((choice) => choice.factor !== factor))
  while (open.length > 0) {
    const [choices = []] = open.splice(random(open.length), 1)
    row.push(bestChoice(choices, row, random))
  }
  return row.sort((one, other) => one.factor - other.factor)
}

/** Adds rows until every pair has met. */
function cover(sizes: number[], random: Random): Levels[] {
  const factors = unmetChoices(sizes)
  const rows: Levels[] = []
  for (const first of factors.flat()) {
    // Each row takes choices out of this set, and the loop skips those.
    for (const second of first.unmet) {
      const row = completeRow([first, second], factors, random)
      for (const choice of row) for (const other of row) choice.unmet.delete(other)
      rows.push(row.map(({ level }) => level))
    }
  }
  return rows
}

/** Few rows in which every two levels of different factors meet: the best of several greedy tries. */
export function pairwise(sizes: number[]): Levels[] {
  const [firstSize] = sizes
  if (firstSize === undefined) return [[]]
  if (sizes.length === 1) return range(firstSize).map((level) => [level])

  const random = seededRandom()
  const choiceCount = sizes.reduce((sum, size) => sum + size)
  const tries = Math.min(MAX_TRIES, Math.ceil(WORK_BUDGET / choiceCount ** 2))
  const results = range(tries).map(() => cover(sizes, random))
  return results.reduce((best, rows) => (rows.length < best.length ? rows : best))
}
