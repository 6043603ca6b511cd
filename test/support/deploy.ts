import { join } from 'node:path'
import { INSTALLED, project } from './project'

export const e = require(join(INSTALLED, 'dist/index.cjs'))
const { explain } = require(join(INSTALLED, 'dist/tools.cjs'))

/** What `explain` says of some files, of which `a.yaml` is the manifest. The process has no part. */
export async function explained(files, spec, options = {}) {
  const { dir } = project(typeof files === 'string' ? { 'a.yaml': files } : files)
  return explain({ cwd: dir, deploy: 'a.yaml', spec, pure: true, ...options })
}

/** The text that a container gets under some names. `?` stands for an unknown one. */
export async function valuesIn(files, names, options = {}) {
  const spec = Object.fromEntries(names.map((name) => [name, e.str({ default: undefined })]))
  const { variables, issues } = await explained(files, spec, options)
  expect(issues).toEqual([])
  return Object.fromEntries(
    variables.map(({ name, value, unknown }) => [name, unknown ? '?' : value]),
  )
}

/** Each issue and each warning as one line, with its code and its line number first. */
export const linesOf = (items) =>
  items.map(({ code, line, name, message, hint }) =>
    `${code} ${line} ${name}: ${message} ${hint ?? ''}`.trim(),
  )

/** Objects as a manifest. Each is one line of JSON, so that its line is twice its index, plus one. */
export const manifest = (...objects) => objects.map((one) => JSON.stringify(one)).join('\n---\n')

export const object = (kind, name, rest = {}, namespace = undefined) => ({
  apiVersion: 'v1',
  kind,
  metadata: { name, namespace },
  ...rest,
})

export const podSpec = (container = {}, rest = {}) => ({
  containers: [{ name: 'web', image: 'shop', ...container }],
  ...rest,
})

export const pod = (container = {}, rest = {}, namespace = undefined) =>
  object('Pod', 'shop', { spec: podSpec(container, rest) }, namespace)

/** An `env` list. A value that is no text is a `valueFrom`. */
export const env = (...pairs) =>
  pairs.map(([name, value]) =>
    typeof value === 'string' ? { name, value } : { name, valueFrom: value },
  )

export const base64 = (text) => Buffer.from(text).toString('base64')
