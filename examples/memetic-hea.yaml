# yaml-language-server: $schema=../dist/spec.schema.json
# Galinier and Hao's hybrid EA for graph colouring, beside the tabu search that it is built on. Steps are tabu steps.
runs: 3
maxEvaluations: none
maxSteps: 200_000
checkSolubility: false
problems:
  - { model: colouring, graph: random, variables: 125, colours: [17, 18], p: 0.5, instances: 3 }
algorithms:
  - name: hea
    population: 10
    selection: uniform
    crossover: gpx
    mutation: none
    localSearch: tabu
    localSteps: 1000
    replacement: worse-parent
  - { solver: tabu }
