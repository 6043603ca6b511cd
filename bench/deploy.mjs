// `check --deploy` on ever more documents, each in a fresh process with a heap of 256 MB.
import { inTurn, median, printTable, range, runFresh, write } from './measure.mjs'

const appAt = (at) => `---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: app${at}
spec:
  template:
    spec:
      containers:
        - name: web
          image: app${at}
          envFrom:
            - configMapRef:
                name: app${at}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: app${at}
data:
  PORT: "80"
---
apiVersion: v1
kind: Service
metadata:
  name: app${at}
spec:
  ports:
    - port: 80
`

const programFor = (file) => `const { port } = require('envkeel')
const { check } = require('envkeel/tools')
const start = performance.now()
check({ deploy: '${file}', service: 'app0', spec: { PORT: port() } }).then(({ ok }) => {
  if (ok) console.log(JSON.stringify([performance.now() - start, process.resourceUsage().maxRSS / 1024]))
})`

export default function deploy() {
  const inputs = [100, 1000, 10_000].map((apps) => {
    const text = range(apps, appAt).join('')
    write(`apps-${apps}.yaml`, text)
    return { apps, text, program: write(`deploy-${apps}.cjs`, programFor(`apps-${apps}.yaml`)) }
  })
  const samples = inTurn(
    5,
    inputs.map(
      ({ program }) =>
        () =>
          runFresh(['--max-old-space-size=256', program]),
    ),
  )
  const rows = inputs.map(({ apps, text }, at) => {
    const [time, memory] = [0, 1].map((part) => median(samples[at].map((sample) => sample[part])))
    return [apps * 3, Math.round(text.length / 1000), Math.round(time), Math.round(memory)]
  })
  printTable('Manifests', ['Documents', 'kB', 'ms', 'peak MB'], rows)
}
