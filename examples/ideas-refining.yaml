# yaml-language-server: $schema=../dist/spec.schema.json
# An EA for SAT with a refining function, and the same EA ranked by its penalty alone.
plugins: [plugins/refining.ts]
runs: 3
maxEvaluations: 50_000
problems:
  - { model: SAT, variables: [30, 50], forced: true, instances: 5 }
algorithms:
  - representation: integer
    population: 4
    selection: tournament
    crossover: none
    mutation: clause-flip
    # The child always replaces the worst individual.
    replacement: { name: comma, elite: 3 }
    offspring: 1
    fitness: [weighted-penalty, refining]
