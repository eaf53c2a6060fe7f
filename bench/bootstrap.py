#!/usr/bin/env python3
"""Times 100,000 resamples of 1,000 values on one thread, beside SciPy and R's boot. Name mean or median to time only that one."""
import pathlib
import subprocess
import sys
import tempfile
import time

import numpy as np
import scipy
from scipy import stats

import harness

RESAMPLES = 100_000


def with_ulam(statistic, data):
    model = data.with_name("model.ulam")
    model.write_text(f"input x\noutput y = {statistic}(x)\n")
    runs = [harness.ulam("bootstrap", model, "--data", data, "--samples", RESAMPLES, "--threads", 1) for _ in range(3)]
    return min(run["timing"]["seconds"] for run in runs), runs[0]["outputs"]["y"]["se"]


def with_scipy(statistic, data):
    x = np.loadtxt(data, skiprows=1)

    def run(batch):
        start = time.perf_counter()
        result = stats.bootstrap((x,), getattr(np, statistic), n_resamples=RESAMPLES, batch=batch, random_state=np.random.default_rng(1))
        return time.perf_counter() - start, result.standard_error

    # Batches that stay in the cache are faster than the default of one.
    return min(run(batch) for batch in (100, 1000))


def with_r(statistic, data):
    return map(float, subprocess.check_output(["Rscript", harness.BENCH / "peers/bootstrap.R", data, statistic, str(RESAMPLES)]).split())


def main():
    harness.print_hardware()
    with tempfile.TemporaryDirectory() as folder:
        data = pathlib.Path(folder, "data.csv")
        np.savetxt(data, np.random.default_rng(1).lognormal(size=1000), header="x", comments="")
        rows = [
            [statistic, *("{:.2f} s (se {:.4f})".format(*run(statistic, data)) for run in (with_ulam, with_scipy, with_r))]
            for statistic in sys.argv[1:] or ["mean", "median"]
        ]
    harness.table(["Statistic", "Ulam", f"SciPy {scipy.__version__}", "R boot"], rows)


main()
