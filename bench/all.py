#!/usr/bin/python3
"""Gives every figure of docs/performance.md, docs/cluster.md and docs/calibration.md, with the hardware and the peers' versions.

Usage: all.py [POSTERIOR_DATA_FOLDER]

Inference is measured only if its data are named: see inference.py. Run it on an idle machine.
"""
import subprocess
import sys

from harness import BENCH


def script(name, *arguments):
    return name, [sys.executable, BENCH / f"{name}.py", *arguments]


parts = [script(name) for name in ("production", "simulation", "reduction", "bootstrap", "draws", "generators", "data")]
parts += [script("inference", folder, "--stan") for folder in sys.argv[1:2]]
parts += [(name, ["dotnet", "run", "--project", BENCH / name, "-c", "Release"]) for name in ("cluster", "calibration")]

failed = []
for name, line in parts:
    print(f"\n## {name}\n", flush=True)
    if subprocess.run(line).returncode != 0:
        failed.append(name)
sys.exit(f"failed: {', '.join(failed)}" if failed else 0)
