import { bool, port, str } from 'envkeel'
import { check, envMatrix, generate } from 'envkeel/tools'

console.log(await check({ spec: { PORT: port({ min: 81 }) }, pure: true }))
console.log(envMatrix({ A: bool(), B: bool(), C: str({ choices: ['x', 'y', 'z'] }) }))
await generate('other').catch(({ name, message }) => console.log(name, message))
