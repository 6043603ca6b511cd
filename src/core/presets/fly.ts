import { count, general, preset, text } from './preset'

/** What Fly.io sets in a Machine. */
export const fly = () =>
  preset('Fly.io', {
    FLY_APP_NAME: text(),
    FLY_MACHINE_ID: text(),
    FLY_ALLOC_ID: text(),
    FLY_REGION: text(),
    FLY_PUBLIC_IP: text(),
    FLY_PRIVATE_IP: text(),
    FLY_IMAGE_REF: text(),
    FLY_MACHINE_VERSION: text(),
    FLY_PROCESS_GROUP: text(),
    FLY_VM_MEMORY_MB: count(),
    PRIMARY_REGION: general(text()),
  })
