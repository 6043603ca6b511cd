import { byName } from '../../collections'
import { isSetByPlatform } from '../known-names'
import { at, demands } from '../queries'
import type { Rule } from '../types'

/** The template and the real files, or the template and the spec, list different variables. */
export const exampleDrift: Rule = {
  id: 'example-drift',
  severity: 'warning',
  check(facts) {
    const { templates, envFiles, variables } = facts
    if (!templates[0]) return []
    const template = templates[0].file
    const listed = byName(templates.flatMap(({ entries, disabled }) => [...entries, ...disabled]))
    // What is committed needs no template: everyone has it.
    const real = envFiles.filter(({ isTemplate, isForTests }) => !isTemplate && !isForTests)
    const local = real.filter(({ git }) => git !== 'tracked')
    const set = byName(real.flatMap(({ entries }) => entries))
    const needed = demands(facts)
    const belongsInTemplate = (name: string) =>
      name === 'PORT' || !(isSetByPlatform(name, false) || variables.get(name)?.isPreset)

    const unlisted = new Map([
      ...[...variables.keys()]
        .filter((name) => !set.has(name) && needed.get(name))
        .map((name) => [name, { name, file: template }] as const),
      ...local
        .flatMap(({ entries }) => entries)
        .map((entry) => [entry.name, entry] as const)
        .reverse(),
    ])
    const unset = local.length
      ? templates
          .flatMap(({ entries }) => entries)
          .filter(({ name }) => !facts.isDefined(name) && (needed.get(name) || !needed.has(name)))
      : []
    return [
      ...[...unlisted]
        .filter(([name]) => !listed.has(name) && belongsInTemplate(name))
        .map(([name, place]) => ({
          ...at(place),
          message: `${name} is not in ${template}. Add it there, without its value if it is secret.`,
        })),
      ...unset.map((entry) => ({
        ...at(entry),
        message: `${entry.name} is in the template, but in no env file. Set it, or remove it here.`,
      })),
    ]
  },
}
