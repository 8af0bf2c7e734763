# yaml-language-server: $schema=../dist/spec.schema.json
# What do SAW's weights do with and without rescoring? Use "sawsweep inspect" on this spec.
name: saw-weights
problems:
  - model: E
    p: 0.34
    solubleOnly: true
algorithms:
  - { paper: 15, rescore: false, label: SAW without rescoring }
  - { paper: 15, rescore: true, label: SAW with rescoring }
  - { paper: 43, label: no SAW }
