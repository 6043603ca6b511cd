import { formatPlace } from '../../core/text/place'
import { shorten } from '../../core/text/printable'
import { type ListedVariable, type ListOptions, type ListResult, list } from '../../tools/list/list'
import { columns, type OutputFlags, present } from '../output'
import { withProgress } from '../progress'

const HEADER = ['NAME', 'TYPE', 'NEED', 'DEFAULT', 'SECRET', 'SET IN', 'READ IN']
const MAX_PLACES = 2
const MAX_DEFAULT_LENGTH = 30
const INFERRED = 'No spec was found, so this is inferred from the env files and the code.'

function formatPlaces(places: string[]): string {
  const more = places.length > MAX_PLACES ? ` and ${places.length - MAX_PLACES} more` : ''
  return places.slice(0, MAX_PLACES).join(', ') + more
}

function formatDefault({ default: always, devDefault }: ListedVariable): string {
  const show = (text: string) => shorten(text, MAX_DEFAULT_LENGTH) || '""'
  if (always !== undefined) return show(always)
  return devDefault === undefined ? '' : `${show(devDefault)} in development`
}

function rowOf(variable: ListedVariable): string[] {
  const { name, type, need, secret, setIn, setInProcess, readIn } = variable
  const setters = [...(setInProcess ? ['process'] : []), ...setIn.map(formatPlace)]
  const cells = [
    formatDefault(variable),
    secret ? 'yes' : 'no',
    formatPlaces(setters),
    formatPlaces(readIn.map(formatPlace)),
  ]
  return [name, type, need, ...cells.map((cell) => cell || '-')]
}

function formatList({ from, variables }: ListResult, { quiet }: OutputFlags): string {
  if (variables.length === 0) return quiet ? '' : 'No variables were found.'
  const table = columns([HEADER, ...variables.map(rowOf)])
  return from === 'spec' || quiet ? table : `${table}\n\n${INFERRED}`
}

/** `envkeel list` */
export async function listCommand(flags: ListOptions & OutputFlags): Promise<number> {
  const result = await withProgress(flags, (onProgress) => list({ ...flags, onProgress }))
  return present(result, flags, () => formatList(result, flags))
}
