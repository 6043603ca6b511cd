// From the files that `--deploy` names to the services that they describe.
import { dirname } from 'node:path'
import { EnvFileError } from '../../files/error'
import { EnvToolError } from '../project/error'
import { type ComposeOptions, composeServices } from './compose/services'
import { type Input, STDIN } from './input'
import { KubernetesInput } from './kubernetes/containers'
import { objectsOf } from './kubernetes/resources'
import type { Service } from './types'
import { RENDER_WITH_HELM } from './yaml/errors'
import { at, type Document, keysOf, type Node, textAt } from './yaml/nodes'
import { loadYamlReader } from './yaml/read'

const COMPOSE_KEYS = [
  'services',
  'include',
  'version',
  'name',
  'volumes',
  'networks',
  'secrets',
  'configs',
]

/** A file that only says how to make manifests would pass for one that has no workload. */
function refuseRecipe(root: Node): void {
  const isKustomization =
    textAt(root, 'apiVersion')?.startsWith('kustomize.config.') ||
    /(^|[/\\])kustomization\.ya?ml$/.test(root.file)
  if (isKustomization) {
    const advice = 'Render it first, as in: kubectl kustomize . | envkeel check --deploy -'
    throw new EnvFileError(`This is a kustomization. ${advice}`, root)
  }
  if (/(^|[/\\])Chart\.yaml$/.test(root.file)) {
    throw new EnvFileError(`This is a Helm chart. ${RENDER_WITH_HELM}`, root)
  }
}

function platformOf(root: Node): 'compose' | 'kubernetes' {
  refuseRecipe(root)
  if (at(root, 'kind')) return 'kubernetes'
  if (keysOf(root).some((key) => COMPOSE_KEYS.includes(key) || key.startsWith('x-')))
    return 'compose'
  const cause =
    'This is neither a Compose file, which has services, nor a Kubernetes object, which has a kind'
  throw new EnvFileError(cause, root)
}

/** Reads the manifests, which are all of Compose or all of Kubernetes. */
export async function readServices(
  files: readonly string[],
  input: Input,
  options: ComposeOptions,
): Promise<Service[]> {
  const readYaml = await loadYamlReader()
  const compose: Document[] = []
  const kubernetes = new KubernetesInput()
  for (const named of files) {
    const file = named === STDIN.flag ? STDIN.name : named
    const text = named === STDIN.flag ? await input.readStdin() : input.read(file)
    // A renderer that has failed leaves its pipe empty.
    if (named === STDIN.flag && text.trim() === '')
      throw new EnvFileError('The input is empty', { file })
    for (const document of readYaml(text, file)) {
      if (platformOf(document.root) === 'compose') compose.push(document)
      else for (const found of objectsOf(document)) kubernetes.add(found)
      if (compose.length > 0 && !kubernetes.isEmpty) {
        throw new EnvFileError(
          'Compose and Kubernetes are mixed here: check each on its own',
          document.root,
        )
      }
    }
  }
  if (compose.length > 0)
    return composeServices(compose, { input, readYaml, dir: dirname(files[0] ?? '.') }, options)
  if (options.envFiles.length > 0 && !kubernetes.isEmpty) {
    throw new EnvToolError('Kubernetes reads no env file, so --env has no place beside --deploy')
  }
  return kubernetes.services()
}
