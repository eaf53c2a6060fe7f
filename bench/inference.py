#!/usr/bin/env python3
"""Effective draws a second on one thread, the time to a first draw, and how the cost of a Gibbs sweep grows with an image.

Usage: inference.py DATA_FOLDER [--stan]

The folder holds posteriordb's eight_schools_noncentered.json, kidiq_momiq.json and wells.json. With --stan, peers/mcmc.R measures
rstan beside it, which first compiles each model for a minute or more.
"""
import json
import os
import pathlib
import statistics
import subprocess
import sys
import time

from harness import BENCH, best_seconds, command, print_hardware, table, ulam

MODELS = {"eight-schools": "eight_schools_noncentered", "kidiq": "kidiq_momiq", "wells": "wells"}


def arguments(model, folder):
    return "infer", BENCH / "models" / f"{model}.ulam", "--data", folder / f"{MODELS[model]}.json", "--threads", 1


def speed(model, folder):
    runs = [ulam(*arguments(model, folder), "--draws", 10_000, "--seed", seed) for seed in (1, 2, 3)]
    return statistics.median(run["ess"] / run["timing"]["seconds"] for run in runs)


def first_draw(model, folder):
    start = time.perf_counter()
    ulam(*arguments(model, folder), "--chains", 1, "--draws", 1)
    return time.perf_counter() - start


def stan(model, folder):
    name = model.replace("-", "_")
    variant = "plain" if model == "eight-schools" else "glm_dense"
    line = subprocess.check_output(
        ["Rscript", BENCH / "peers" / "mcmc.R", f"rstan/{name}/{variant}"], env={**os.environ, "PDB_DIR": str(folder)})
    return f"{json.loads(line)['ess_per_cpu_s']:,.0f}"


def sweep(side, sweeps):
    """The difference of two lengths leaves out compiling and starting."""
    def seconds(count):
        model = BENCH / "models" / "ising.ulam"
        # The sweeps are thinned draws, since a longer warm-up would also lengthen the search for modes.
        length = ["--warmup", 0, "--draws", 1, "--thin", count]
        return best_seconds("infer", model, "--set", f"n={side}", "--chains", 1, *length, "--threads", 1, runs=2)
    return (seconds(sweeps + sweeps // 10) - seconds(sweeps // 10)) / sweeps


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    folder = pathlib.Path(sys.argv[1]).resolve()
    command()
    print_hardware()
    peers = [stan] if "--stan" in sys.argv else []
    table(["Model", "Least bulk ESS a second", "First draw, s", *["Stan at its best"] * len(peers)],
          ([model, f"{speed(model, folder):,.0f}", f"{first_draw(model, folder):.1f}", *(peer(model, folder) for peer in peers)]
           for model in MODELS))
    small, large = sweep(20, 20_000), sweep(200, 200)
    table(["Ising image", "Sweep, ms", "Ratio"], [["20 x 20", f"{small * 1e3:.3f}", 1], ["200 x 200", f"{large * 1e3:.1f}", f"{large / small:.0f}"]])


if __name__ == "__main__":
    main()
