# yaml-language-server: $schema=../dist/spec.schema.json
# FlipGA: a generational GA whose children are improved by the flip heuristic, beside the SAWing EA.
plugins: [plugins/flipga.ts]
runs: 3
maxEvaluations: 100_000
problems:
  - { model: SAT, variables: [30, 50], forced: true, instances: 5 }
algorithms:
  - name: flipga
    population: 10
    selection: proportional
    crossover: uniform
    # A uniform value for every variable flips each with the chance 1/2.
    mutation: { name: each-gene, rate: 1 }
    mutationRate: 0.9
    localSearch: flip-heuristic
    replacement: { name: comma, elite: 2 }
    offspring: 8
  - { name: saw, representation: integer, saw: true }
