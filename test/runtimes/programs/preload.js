import { loadEnv } from 'envkeel/node'

const { A, B, C, D } = loadEnv(JSON.parse(process.argv[2]))
console.log(A, B, C, D)
