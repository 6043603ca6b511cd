import type { EnvIssue, EnvWarning } from '../../core/spec/options'
import type { ToolOptions } from '../project/project'
import type { ContainerEnv, ContainerValue } from '../read-spec/container'
import type { At } from './yaml/nodes'

/** The options that say which container to check. */
export interface DeployOptions extends ToolOptions {
  deploy?: string | readonly string[] | undefined
  service?: string | undefined
  strict?: boolean | undefined
  pure?: boolean | undefined
}

/** What a manifest does to a value that its author may not expect. */
export interface Cause {
  /** The warning's code, if the value passes all the same. */
  code: string
  /** Whole sentences that follow the variable's name, and quote no value. */
  problem: string
}

/** One value of a container, with what only the report needs. */
export interface ManifestValue extends ContainerValue {
  /** What carries it, such as `ConfigMap shop`. */
  via?: string | undefined
  causes?: Cause[]
}

/** All that the manifests say of one container's variables. */
export interface Environment extends ContainerEnv {
  values: ManifestValue[]
  /** What keeps the platform from starting the container, whatever its spec. */
  refusals: EnvIssue[]
  /** Why a name is not set, although the input seems to set it. */
  whyUnset(name: string): string | undefined
  warnings: EnvWarning[]
}

/** A Compose service, or a Kubernetes container. */
export interface Service extends At {
  /** What `--service` may call it, the shortest first. */
  names: string[]
  /** What a sentence calls it. */
  title: string
  image: string | undefined
  /** Whether its image is built from the project. */
  isBuilt: boolean
  /** Whether it only prepares or tests the app. */
  isAuxiliary: boolean
  /** Works out its variables. It throws where the input has too little for that. */
  readEnvironment(options?: { skipsLinks: boolean }): Environment
}
