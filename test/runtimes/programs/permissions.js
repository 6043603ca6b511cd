import 'envkeel/config'
import process from 'node:process'
import { cleanEnv, mergeSources, port } from 'envkeel'
import { loadEnv } from 'envkeel/node'

const direct = cleanEnv(process.env, { A: port() })
const merged = cleanEnv(mergeSources({ A: '1' }, process.env), { A: port() })
const loaded = cleanEnv(loadEnv({ files: ['a.env'] }), { A: port(), B: port() })
console.log(direct.A, merged.A, loaded.A, loaded.B)
