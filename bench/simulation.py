#!/usr/bin/python3
"""Times `ulam run` through the whole product. Usage: simulation.py [peers] [threads] [grains] [quantiles] [memory] [start]

Run it on an idle machine. The peers need Debian's python3-numpy, python3-numba, quantlib-python and g++.
"""
import json
import os
import statistics
import subprocess
import sys
import time

from harness import BENCH, ENVIRONMENT, ROOT, best_seconds, build, command, print_hardware, table

# About three seconds of one thread each.
SAMPLES = {"european": 12 * 10**8, "asian": 6 * 10**6, "compound": 24 * 10**6, "ruin": 10**7}


def model(name):
    return BENCH / "models" / f"{name}.ulam"


def rate(name, *options, threads=1, **variables):
    return SAMPLES[name] / best_seconds("run", model(name), "--samples", SAMPLES[name], "--threads", threads, *options, **variables)


def millions(samples_per_second):
    return f"{samples_per_second / 1e6:.3g}" if samples_per_second else ""


def one_round(name):
    """All take turns, so that a drift in the machine's speed falls on all alike."""
    lines = subprocess.check_output([sys.executable, BENCH / "peers" / "simulate.py", name], text=True).splitlines()
    theirs = {row["peer"]: row["samples_per_second"] for row in map(json.loads, lines)}
    return {**theirs, "ulam": rate(name, runs=2), "avx2": rate(name, runs=1, DOTNET_EnableAVX512="0")}


def peers():
    import numba
    import numpy

    print(f"Millions of samples a second on one thread; NumPy {numpy.__version__}, Numba {numba.__version__}\n")
    rows = []
    for name in SAMPLES:
        rounds = [one_round(name) for _ in range(3)]
        best = {peer: max(rates[peer] for rates in rounds) for peer in rounds[0]}
        rates = [millions(best.get(peer)) for peer in ("ulam", "avx2", "numpy", "numba", "quantlib", "c++ simd")]
        of_cpp = f"{best['ulam'] / best['c++ simd']:.2f}" if "c++ simd" in best else ""
        rows.append([name, *rates, f"{best['ulam'] / max(best.get('numpy', 0), best['numba']):.2f}", of_cpp])
    titles = ["Model", "Ulam", "Ulam, AVX2", "NumPy", "Numba", "QuantLib", "Vectorised C++", "Ulam / faster of NumPy and Numba", "Ulam / C++"]
    table(titles, rows)


def threads():
    table(["Model", "Two threads / one"], [[name, f"{rate(name, threads=2) / rate(name):.2f}"] for name in SAMPLES])


def grains():
    arguments, bare, whole = [model("asian"), "1.6e7"], [], []
    for _ in range(3):
        bare.append(json.loads(subprocess.check_output([build("bench/Bench", "Ulam.Bench"), *arguments]))["seconds"])
        whole.append(best_seconds("run", arguments[0], "--samples", arguments[1], "--threads", 1, runs=1))
    table(["Bare executor", "Through grains", "Cost"], [[f"{min(bare):.2f} s", f"{min(whole):.2f} s", f"{min(whole) / min(bare) - 1:.1%}"]])


def quantiles():
    """The runs take turns, so that a drift in the machine's speed falls on all alike."""
    wanted = ["0.995", "0.5,0.9,0.995"]
    options = [[], *(["--quantiles", p] for p in wanted)]
    plain, *others = map(max, zip(*([rate("compound", *option, runs=1) for option in options] for _ in range(5))))
    table(["Quantiles of compound", "Cost"], [[p, f"{plain / other - 1:.1%}"] for p, other in zip(wanted, others)])


def peak_megabytes(*arguments):
    process = subprocess.Popen(command(*arguments), env=ENVIRONMENT, stdout=subprocess.DEVNULL)
    return os.wait4(process.pid, 0)[2].ru_maxrss / 1024


def memory():
    rows = [[samples, f"{peak_megabytes('run', model('european'), '--samples', samples):.0f} MB"] for samples in ("1e7", "1e10")]
    table(["Samples", "Peak memory"], rows)


def start():
    def seconds():
        began = time.perf_counter()
        subprocess.run(line, env=ENVIRONMENT, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - began

    line = command("run", ROOT / "examples" / "asian-option.ulam")
    table(["From command to answer, median of 9"], [[f"{statistics.median(seconds() for _ in range(9)):.2f} s"]])


if __name__ == "__main__":
    parts = {part.__name__: part for part in (peers, threads, grains, quantiles, memory, start)}
    print_hardware()
    for wanted in sys.argv[1:] or parts:
        parts[wanted]()
