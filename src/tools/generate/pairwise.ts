/** Picks a level for each factor. */
type Row = number[]

/** A fixed sequence of numbers below `bound`, so that the same factors always give the same rows. */
function sequence(): (bound: number) => number {
  let state = 1
  return (bound) => {
    state = (state * 48271) % 2147483647
    return state % bound
  }
}

/** Adds rows until every pair is covered. Each starts from an open pair, and takes the levels that close most. */
function cover(sizes: number[], random: (bound: number) => number): Row[] {
  const offsets = sizes.map((_, factor) =>
    sizes.slice(0, factor).reduce((sum, size) => sum + size, 0),
  )
  const cells = sizes.flatMap((size, factor) =>
    Array.from({ length: size }, (_, level) => ({ factor, level })),
  )
  const open = cells.map((one) => cells.map((other) => one.factor !== other.factor))
  const rows: Row[] = []

  for (const [first, partners] of open.entries()) {
    for (let second = partners.indexOf(true); second >= 0; second = partners.indexOf(true)) {
      const chosen = [first, second]
      const rest = sizes
        .map((_, factor) => factor)
        .filter((factor) => chosen.every((cell) => cells[cell]?.factor !== factor))
      while (rest.length) {
        const [factor = 0] = rest.splice(random(rest.length), 1)
        const gains = Array.from({ length: sizes[factor] as number }, (_, level) => {
          const cell = (offsets[factor] as number) + level
          return chosen.filter((other) => open[cell]?.[other]).length + random(1000) / 1000
        })
        chosen.push((offsets[factor] as number) + gains.indexOf(Math.max(...gains)))
      }
      for (const one of chosen) for (const other of chosen) (open[one] as boolean[])[other] = false
      rows.push(chosen.sort((a, b) => a - b).map((cell) => cells[cell]?.level as number))
    }
  }
  return rows
}

/** Few rows in which every two levels of different factors meet: the best of several greedy tries. */
export function pairwise(sizes: number[]): Row[] {
  if (sizes.length < 2)
    return sizes.length ? Array.from({ length: sizes[0] as number }, (_, level) => [level]) : [[]]
  const random = sequence()
  const levels = sizes.reduce((sum, size) => sum + size)
  const tries = Math.min(200, Math.ceil(100_000 / levels ** 2))
  return Array.from({ length: tries }, () => cover(sizes, random)).reduce((best, rows) =>
    rows.length < best.length ? rows : best,
  )
}
