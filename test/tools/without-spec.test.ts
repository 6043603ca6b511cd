import { check, explain } from '../../src/tools'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { project } from '../support/project'

const optionsFor = (files) => ({ cwd: project(files).dir, pure: true })

describe('check goes by the template', () => {
  test('and says so', () => {
    const app = project({ '.env.example': '# The queue\nA=1\nB=\nC=\n# D=', '.env': 'B=\nC=x' })
    expect(app.envkeel('check')).toMatchObject({
      status: 1,
      output: `warning: No spec was found, so this only checks that the variables of .env.example are set
warning: .env:1: B is set, but blank
Missing environment variables:
    A: Not set: expected str (The queue)
`,
    })
    expect(app.envkeel('check --quiet', { A: 'text' })).toMatchObject({ status: 0, output: '' })
  })

  test.each([
    [{ 'example.env': 'A=' }, {}, ['A missing']],
    [{ '.env.sample': '# A=1\nA=2' }, {}, ['A missing']],
    [{ '.env.example': '#: port; default: 80\nA=80\n#: str; required\nB=' }, {}, ['B missing']],
    [
      { '.env.example': 'A=', '.env.test.example': 'B=', '.env.ci.example': 'C=' },
      { profile: 'ci' },
      ['C missing', 'A missing'],
    ],
    [{ '.env.example': 'A=', '.env.production.example': 'B=' }, { profile: '' }, ['A missing']],
    [{ '.env.example': '# A=', '.env': 'A=1\nB=2' }, { strict: true }, ['B undeclared']],
    [
      { '.env.example': '[DB]\nA=', 'package.json': { envkeel: { sections: true } } },
      {},
      ['DB_A missing'],
    ],
    [
      { '.env.example': 'A=\nB=', 'c.yaml': 'services: { app: { environment: [A=1] } }' },
      { deploy: 'c.yaml' },
      ['B missing'],
    ],
    [{ '.env.example': 'A=', '.env.schema': 'B=port' }, {}, ['B missing']],
  ])('%j with %j', async (files, options, expected) => {
    const { issues } = await check({ ...optionsFor(files), ...options })
    expect(issues.map(({ name, code }) => `${name} ${code}`)).toEqual(expected)
  })

  test.each([
    ['# nothing yet', /No spec found/],
    [Buffer.from([0x41, 0x3d, 0xe9]), /^\.env\.example: /],
  ])('but does not pass for one that it cannot use (%#)', async (text, message) => {
    await expect(check(optionsFor({ '.env.example': text }))).rejects.toThrow(message)
  })

  test('and explain masks as it does with a spec', async () => {
    const files = {
      '.env.example': `# was TOKEN=${SECRET}\nTOKEN=${SECRET}\nOTHER_KEY=`,
      '.env': `TOKEN=${SECRET}`,
    }
    expectNoPartOf(
      SECRET,
      JSON.stringify(await explain(optionsFor(files))),
      /"TOKEN","value":"\*{8}"/,
    )
  })
})
