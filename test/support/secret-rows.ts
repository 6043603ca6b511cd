import { createHash } from 'node:crypto'
import written from '../cases/secrets.json'

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'

/** Letters and digits that look random, and are the same for the same seed. */
export function randomText(length, seed) {
  const bytes = createHash('shake256', { outputLength: length }).update(String(seed)).digest()
  return Array.from(bytes, (byte) => ALPHABET[byte % ALPHABET.length]).join('')
}

/** A row with its fake credential built. `parts` are what stood as `<24>`, and must never show. */
export function fillRow({ name, value, hidden }, seed) {
  const parts = []
  const filled = value.replaceAll('{PRIVATE}', 'PRIVATE').replace(/<(\d+)>/g, (_, length) => {
    parts.push(randomText(Number(length), `${seed} ${name} ${value} ${parts.length}`))
    return parts.at(-1)
  })
  return { name, value: filled, hidden, parts }
}

/** A row with its value in base64, as a service account is often stored. */
function inBase64(row, name) {
  const value = btoa(row.value)
  return { name, value, hidden: true, parts: [value.slice(-60)] }
}

export function rowsFor(seed) {
  const rows = written.map((row) => fillRow(row, seed))
  const named = (wanted) => rows.find(({ name }) => name === wanted)
  return [...rows, inBase64(named('GCP_ACCOUNT'), 'GCP_ID'), inBase64(named('DEPLOY'), 'NODE_NAME')]
}

export const ROWS = rowsFor(1)

/** The line of an env file that gives a variable this very value. */
export const lineFor = ({ name, value }) => `${name}='${value}'`
