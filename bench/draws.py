#!/usr/bin/env python3
"""Times draws on one thread, in nanoseconds each, beside NumPy's Generator. Needs NumPy.

Usage: dotnet build bench/Bench -c Release, then bench/draws.py [WORD...], which keeps the rows whose law has one of the words.
Ulam's time is that of a whole job which sums the draws. Where an argument varies, Ulam also draws it; NumPy is handed an array.
"""
import json
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

import numpy as np

BENCH = Path(__file__).parent.parent / "artifacts/bin/Bench/release/Ulam.Bench.dll"
PER_SAMPLE, SAMPLES, BATCH = 16, 2**19, 2**16

rng = np.random.default_rng(1)
u = rng.uniform(size=BATCH)
shapes, means, trials = 0.2 + 5 * u, 40 * u, np.ceil(200 * u).astype(int)
weights = np.arange(1, 21) / 210
LAWS = {
    "normal(0, 1)": lambda: rng.standard_normal(BATCH),
    "gamma(2.5, 1)": lambda: rng.standard_gamma(2.5, BATCH),
    "gamma(0.3, 1)": lambda: rng.standard_gamma(0.3, BATCH),
    "gamma(0.2 + 5 * u, 1)": lambda: rng.standard_gamma(shapes),
    "beta(2, 3)": lambda: rng.beta(2, 3, BATCH),
    "beta(0.2 + 5 * u, 2)": lambda: rng.beta(shapes, 2),
    "poisson(4)": lambda: rng.poisson(4, BATCH),
    "poisson(1e6)": lambda: rng.poisson(1e6, BATCH),
    "poisson(40 * u)": lambda: rng.poisson(means),
    "binomial(100, 0.3)": lambda: rng.binomial(100, 0.3, BATCH),
    "binomial(1e9, 0.3)": lambda: rng.binomial(10**9, 0.3, BATCH),
    "binomial(ceil(200 * u), 0.3)": lambda: rng.binomial(trials, 0.3),
    "student_t(4)": lambda: rng.standard_t(4, BATCH),
    "student_t(0.2 + 5 * u)": lambda: rng.standard_t(shapes),
    "categorical(1..20)": lambda: rng.choice(20, BATCH, p=weights),
}


def time_ulam(law):
    argument = "u ~ uniform(0, 1); " if "* u" in law else ""
    with tempfile.NamedTemporaryFile("w", suffix=".ulam") as model:
        model.write(f"total = 0\nfor k in 1..{PER_SAMPLE} {{ {argument}x ~ {law}; total += x }}\noutput y = total > 0\n")
        model.flush()
        lines = subprocess.run(["dotnet", BENCH, model.name, str(SAMPLES), "4"], check=True, capture_output=True).stdout.splitlines()
    return min(json.loads(line)["nanoseconds_per_sample"] for line in lines) / PER_SAMPLE


print("| Law | Ulam | NumPy | Ratio |\n|---|--:|--:|--:|")
for law, draw in LAWS.items():
    if any(word in law for word in sys.argv[1:] or [""]):
        ours, theirs = time_ulam(law), min(timeit.repeat(draw, number=4, repeat=5)) / 4 / BATCH * 1e9
        print(f"| `{law}` | {ours:.1f} | {theirs:.1f} | {theirs / ours:.1f} |", flush=True)
