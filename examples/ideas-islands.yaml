# yaml-language-server: $schema=../dist/spec.schema.json
# Two solvers that advance the built-in EA themselves, each beside a single EA.
plugins: [plugins/islands.ts, plugins/restarts.ts]
runs: 3
maxEvaluations: 30_000
problems:
  - { model: E, p: [0.26, 0.30], instances: 5 }
algorithms:
  - { solver: islands, representation: order }
  - { population: 40, saw: true }
  - { solver: restarts, representation: order }
  - { population: 2 }
