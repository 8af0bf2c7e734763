# yaml-language-server: $schema=../../dist/spec.schema.json
# Two native programs beside the built-in local searches, on satisfiable 3-SAT formulas, compared in CPU seconds.
# Install CaDiCaL (Debian: apt install cadical), and build the repository's WalkSAT from the root of a clone:
#   gcc -O3 -march=native -o examples/native/search test/bench/native/search.c -lm
name: native
runs: 3
maxSeconds: 2
problems:
  - { model: SAT, variables: [150, 200], solubleOnly: true, instances: 8 }
algorithms:
  - { name: cadical, command: "cadical -q --seed={seed} {instance}" }
  # The arguments ask for one run with no limit on its steps. The program reports "N steps" when it ends.
  - name: walksat-in-c
    command: "./search --answer walksat 1 1000000000000 {seed} {instance}"
    steps: "^(\\d+) steps"
  - solver: [walksat, probsat, saps]
