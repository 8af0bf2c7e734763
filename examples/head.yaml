# yaml-language-server: $schema=../dist/spec.schema.json
# HEAD against Galinier and Hao's hybrid EA, tabu search and the SAWing EA, with the same CPU time for each run.
# With `planted`, every number of colours gets the same graphs, although `graph: random` hides no colouring in them.
# The tables then give the fewest colours that each algorithm reaches.
# The sweep takes about two CPU minutes. For a DIMACS graph, write: { files: DSJC250.5.col, colours: [28, 29, 30] }
name: head
runs: 3
maxSeconds: 3
checkSolubility: false
problems:
  - model: colouring
    graph: random
    variables: 250
    p: 0.5
    planted: 28
    colours: [28, 29, 30, 32, 38]
    instances: 2
algorithms:
  - { name: head, solver: { name: head, length: 4000 } }
  - name: hea
    representation: integer
    population: 10
    selection: uniform
    crossover: gpx
    mutation: none
    localSearch: tabu
    localSteps: 4000
    replacement: worse-parent
    saw: false
  - solver: tabu
  - { name: saw, representation: order, penalty: variable, population: 1, saw: true, rescore: true }
