// One small project for each kind of false or missed finding. The verdicts are model-labelled.
import cases from '../../cases/audit.json'
import { audit, repository } from '../../support/audit'

const inShort = ({ rule, name }) => `${rule} ${name}`

test.each(cases)('$kind', ({ files, absent = [], present = [] }) => {
  const { findings, warnings } = audit(repository(files))
  const found = findings.map(inShort)
  expect(warnings).toEqual([])
  expect(found).toEqual(expect.arrayContaining(present.map(inShort)))
  expect(found.filter((one) => absent.map(inShort).includes(one))).toEqual([])
  if (present.length === 0)
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([])
})
