// A simulation: the platform's name is changed, and what would be started is printed instead.
import { BIN, project } from '../../support/project'

const AS_WINDOWS = `Object.defineProperty(process, 'platform', { value: 'win32' })
  const processes = require('node:child_process')
  const { spawn } = processes
  processes.spawn = (file, args, { env, windowsVerbatimArguments }) => {
    console.log(JSON.stringify({ file, args, env, windowsVerbatimArguments }))
    return spawn('/bin/true')
  }`

function started(args, env = {}) {
  const app = project({
    'windows.cjs': AS_WINDOWS,
    '.env.schema': 'PORT=port:3000',
    'bin/next.CMD': '',
  })
  const command = ['-r', './windows.cjs', BIN, 'run', ...args]
  const { stdout, stderr } = app.exec(process.execPath, command, { PATH: app.path('bin'), ...env })
  expect(stderr).toBe('')
  return JSON.parse(stdout)
}

test('starts a .cmd file through cmd.exe, with arguments that it cannot take for commands', () => {
  expect(started(['--', 'next', 'build', 'a&b'])).toMatchObject({
    file: 'cmd.exe',
    args: expect.arrayContaining([expect.stringMatching(/next\.CMD" "build" "a&b"/)]),
    windowsVerbatimArguments: true,
  })
})

test('takes names in another letter case for one variable', () => {
  const spellings = (env) => Object.entries(env).filter(([name]) => /^port$/i.test(name))
  expect(spellings(started(['--', 'next', 'lint'], { Port: '80' }).env)).toMatchObject([
    [expect.any(String), '80'],
  ])
  expect(spellings(started(['--pure', '--', 'next', 'lint'], { Port: 'x' }).env)).toEqual([
    ['PORT', '3000'],
  ])
})
