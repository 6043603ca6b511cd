import { init } from '../../../src/tools'
import { SECRET } from '../../support/outcome'
import { project } from '../../support/project'

async function specBelow(above, name = 'A') {
  const { dir } = project({ '.env.example': `${above}\n${name}=` })
  const { content } = await init({ cwd: dir, dryRun: true })
  return new RegExp(`^  ${name}: (.*),$`, 'm').exec(content)?.[1]
}

test.each([
  ['several lines', '# One,\n# two.', 'One, two.'],
  ['Windows line ends', '# One,\r\n# two.\r', 'One, two.'],
  ['paragraphs', '# One.\n#\n# Two.', 'One. Two.'],
  ['a list', '# Either:\n# - this\n# - that', 'Either: - this - that'],
  ['an equals sign in prose', '# Seconds.\n# Here, 0 = off.', 'Seconds. Here, 0 = off.'],
  ['a flag', '# Passed as\n# --max-old-space', 'Passed as --max-old-space'],
  ['no space after the mark', '#One,\n#two.', 'One, two.'],
  ['doubled marks', '## One,\n## two.', 'One, two.'],
  ['another value of the same variable', '# One.\n# A=other', 'One.'],
  ['the line of generate example', '# One,\n# two.\n#: str; required', 'One, two.'],
  ['a blank line', '# Far.\n\n# Near.', 'Near.'],
  ['a banner between lines', '# =====\n# Mail\n# =====\n# One,\n# two.', 'One, two.'],
  ['a banner of marks', '########\n#### Mail ####\n########\n# One.', 'One.'],
  ['a title in a line', '# -- Mail --\n# One.', 'One.'],
  ['a title in a drawn line', '# ── Mail ──\n# One.', 'One.'],
  ['a title between empty comments', '#\n# Mail\n#\n# One.', 'One.'],
  ['a title in capitals', '# MAIL SERVER\n# One.', 'One.'],
  ['a heading', '## Mail\n# One.', 'One.'],
  ['another variable', '# Of B.\n# B=1\n# One,\n# two.', 'One, two.'],
  ['another variable with spaces', '# Of B.\n# B = 1\n# One.', 'One.'],
  ['another variable of several lines', '# B="x\n# y"\n# One.', 'One.'],
  ['a value that looks like a comment', 'B="x\n# y"\n# One.', 'One.'],
])('a description is the variable’s whole comment: %s', async (_, above, desc) => {
  expect(await specBelow(above)).toBe(`str({ desc: '${desc}', default: undefined })`)
})

test.each([
  ['a banner', '# -----\n# Mail\n# -----', 'A'],
  ['the comment of another variable', '# Of B.\n#export B=1', 'A'],
  ['a secret on any line', `# It was\n# ${SECRET}\n# until May.`, 'A'],
  ['a secret that is assigned', '# Use it with DB_PASSWORD=swordfish\n# at home.', 'A'],
  ['what may be a secret’s value', '# It was once = swordfish\n# at home.', 'API_KEY'],
])('there is no description in %s', async (_, above, name) => {
  expect(await specBelow(above, name)).toBe('str({ default: undefined })')
})
