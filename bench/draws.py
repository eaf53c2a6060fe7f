#!/usr/bin/python3
"""Times draws on one thread, in nanoseconds each, beside NumPy's Generator, and a copula's margins beside SciPy.

Usage: draws.py [WORD...], which keeps the rows whose law has one of the words.
Ulam's time is that of a whole job which sums the draws. Where u is read, Ulam also draws it; the peer is handed an array.
"""
import json
import subprocess
import sys
import tempfile
import timeit

import numpy as np
from scipy import stats

from harness import build, print_hardware, table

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
MARGINS = {
    "quantile(gamma(2, 1), u)": lambda: stats.gamma.ppf(u, 2),
    "quantile(beta(2, 5), u)": lambda: stats.beta.ppf(u, 2, 5),
    "quantile(poisson(20), u)": lambda: stats.poisson.ppf(u, 20),
    "cdf(student_t(4), u)": lambda: stats.t.cdf(u, 4),
}


def time_ulam(law):
    argument = "u ~ uniform(0, 1); " if "* u" in law or law in MARGINS else ""
    with tempfile.NamedTemporaryFile("w", suffix=".ulam") as model:
        step = f"{argument}x {'=' if law in MARGINS else '~'} {law}; total += x"
        model.write(f"total = 0\nfor k in 1..{PER_SAMPLE} {{ {step} }}\noutput y = total > 0\n")
        model.flush()
        lines = subprocess.check_output([build("bench/Bench", "Ulam.Bench"), model.name, str(SAMPLES), "4"]).splitlines()
    return min(json.loads(line)["nanoseconds_per_sample"] for line in lines) / PER_SAMPLE


def row(law, peer):
    ours, theirs = time_ulam(law), min(timeit.repeat(peer, number=2, repeat=10)) / (2 * BATCH) * 1e9
    return f"`{law}`", f"{ours:.1f}", f"{theirs:.1f}", f"{theirs / ours:.1f}"


print_hardware()
for title, name, peers in ("Law", "NumPy", LAWS), ("Function", "SciPy", MARGINS):
    table([title, "Ulam", name, "Ratio"], [row(law, peer) for law, peer in peers.items() if any(word in law for word in sys.argv[1:] or [""])])
