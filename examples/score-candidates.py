#!/usr/bin/env python3
"""Scores generated mutations in one sweep: python3 score-candidates.py [SAWSWEEP COMMAND...]

One candidate does not compile, one throws and one never returns. With --keep-going, each of those fails alone.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

SWAP = "child.swap(random.below(child.length), random.below(child.length));"
BODIES = {
    **{f"swaps-{count}": SWAP * count for count in (1, 2, 4)},
    "unbalanced": "child.swap(0, 1;",
    "out-of-range": "child.swap(0, child.length);",
    "endless": "for (;;);",
}
PLUGIN = """import { defineMutation } from 'sawsweep/plugin';
export default defineMutation({ name: '%s', representation: 'order', edit(child, { random }) { %s } });
"""

with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    for name, body in BODIES.items():
        (folder / f"{name}.ts").write_text(PLUGIN % (name, body))
    spec = {
        "plugins": [f"{name}.ts" for name in BODIES],
        "runs": 5,
        "maxEvaluations": 10_000,
        "maxSeconds": 1,  # The time limit is what stops a candidate that never returns.
        "problems": [{"model": "E", "p": 0.3, "instances": 10}],
        "algorithms": [{"name": name, "mutation": name} for name in BODIES],
    }
    (folder / "spec.json").write_text(json.dumps(spec))
    sawsweep = sys.argv[1:] or ["npx", "sawsweep"]
    arguments = ["run", folder / "spec.json", "--out", folder / "results", "--keep-going", "--json"]
    done = subprocess.run(sawsweep + arguments, capture_output=True, text=True)

# The exit code is 1 if a candidate failed. Without JSON, the sweep itself failed.
if not done.stdout:
    sys.exit(done.stderr)
result = json.loads(done.stdout)
for cell in sorted(result["cells"], key=lambda cell: -cell["sr"]):
    print(f"{cell['algorithm']}: SR {cell['sr']:.2f}")
for failure in result["failures"]:
    print(f"{failure['algorithm']} failed: {failure['error'].splitlines()[0]}")
