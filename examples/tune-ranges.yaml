# Tunes SAPS and WalkSAT on random 3-SAT, each with the same budget.  sawsweep tune examples/tune-ranges.yaml
runs: 2
maxEvaluations: 50_000
problems:
  - { model: SAT, variables: 75, ratio: 4.26, instances: 50, solubleOnly: true }
algorithms:
  - name: saps
    solver:
      name: saps
      alpha: { between: [1.01, 4] }
      ps: { between: [0, 1] }
      wp: { between: [0.0001, 0.3], log: true }
  - name: walksat
    solver: { name: walksat, noise: { between: [0, 1] } }
