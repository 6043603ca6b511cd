// How sure it is that a package's program needs each of its variables.
import { fileAndLine } from '../../core/text/place'
import { byName, groupBy } from '../collections'
import type { VariableInfo } from '../read-spec/types'
import type { Use } from '../scan/types'
import type { Certainty, Need } from './types'

const CERTAINTIES: Certainty[] = ['proven', 'likely', 'possible', 'optional']

const isDeclaration = ({ kind }: Use) => kind === 'declaration'

/** Of a variable's uses, its declarations have the last word: t3-env reads even optional ones directly. */
export const decidingAmong = (uses: Use[]): Use[] =>
  uses.some(isDeclaration) ? uses.filter(isDeclaration) : uses

/** The first of some needs that none is more certain than. */
const surestOf = (needs: Need[]): Need | undefined =>
  CERTAINTIES.map((level) => needs.find(({ certainty }) => certainty === level)).find(Boolean)

/** One need for each name. */
export function mergeNeeds(needs: Need[]): Map<string, Need> {
  const merged = [...byName(needs).values()].flatMap((own) => surestOf(own) ?? [])
  return new Map(merged.map((need) => [need.name, need]))
}

/** What one use says. `isTested` tells whether any code tests the variable, which may guard this use. */
function certaintyOf(
  use: Use,
  isTested: boolean,
  isAlwaysLoaded: (file: string) => boolean,
): Certainty {
  const { reliance, fallback, file } = use
  // A blank fallback mostly quiets the compiler.
  if (reliance === 'copes') return fallback === '' && !isDeclaration(use) ? 'possible' : 'optional'
  if (reliance === 'stops-at-load' && isAlwaysLoaded(file)) return 'proven'
  return reliance === 'copies' || isTested ? 'possible' : 'likely'
}

/** What the uses in a program say of each name. */
export function needsInCode(uses: Use[], isAlwaysLoaded: (file: string) => boolean): Need[] {
  return [...byName(uses.filter(({ kind }) => kind !== 'write'))].flatMap(([name, own]) => {
    const isDeclared = own.some(isDeclaration)
    const deciding = decidingAmong(own)
    const isTested = deciding.some(({ optional, fallback }) => optional && fallback === undefined)
    const isReadAtStart = deciding.some(({ isAtLoad, optional }) => isAtLoad && !optional)
    const byCertainty = groupBy(deciding, (use) => certaintyOf(use, isTested, isAlwaysLoaded))
    return [...byCertainty].map(([certainty, alike]) => {
      const places = alike.map(fileAndLine)
      const fallback = alike[0]?.fallback
      return { name, ...places[0], places, certainty, isDeclared, isReadAtStart, fallback }
    })
  })
}

/** Whether a spec that was run refuses to start without a variable. */
export function isRequiredBySpec(
  { need, defaults }: VariableInfo,
  profile: string | undefined,
): boolean {
  return need === 'required' && (!defaults.devDefault || profile === 'production')
}
