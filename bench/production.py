#!/usr/bin/python3
"""Times the models of models/production beside their peers, on one thread. Usage: production.py [MODEL ...]

Run it on an idle x64 machine. The peers need Debian's python3-numpy, python3-scipy, python3-numba, libopenblas0-pthread and g++.
"""
import json
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import time

from harness import BENCH, ENVIRONMENT, command, print_hardware, table
from peers import production as peers

FOLDER = BENCH / "models" / "production"
MODELS = [FOLDER / f"{name}.ulam" for name in sys.argv[1:]] or sorted(FOLDER.glob("*.ulam"))
JOB_SECONDS = 1.5
ROUNDS = 3


def peak_megabytes(process):
    """From Linux's status of a process. Its resource usage would count this script's memory too, which it began with."""
    found = re.search(r"VmHWM:\s+(\d+)", pathlib.Path(f"/proc/{process.pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def run_ulam(model, samples, **variables):
    """Samples a second by the job's own clock, which includes compiling, and the process's peak memory in MB."""
    line = command("run", model, "--samples", samples, "--threads", 1)
    process = subprocess.Popen(line, env={**ENVIRONMENT, **variables}, stdout=subprocess.PIPE)
    peak = 0
    while process.poll() is None:
        peak = max(peak, peak_megabytes(process))
        time.sleep(0.1)
    result = json.load(process.stdout)
    check_answer(model, result)
    return samples / result["timing"]["seconds"], peak


def check_answer(model, result):
    name, answer, error = re.search(r"# Answer: (\w+) = (\S+)(?: \+- (\S+))?", model.read_text()).groups("0")
    found = result["outputs"][name]
    if abs(found["mean"] - float(answer)) > 5 * (found["se"] ** 2 + float(error) ** 2) ** 0.5:
        sys.exit(f"{model.stem} gives {found['mean']}, but its answer is {answer}")


def measure(model, binaries):
    """All take turns, so that a drift in the machine's speed falls on all alike. Each keeps its best rate."""
    samples, best = 50_000, {}
    for _ in range(2):
        samples = int(run_ulam(model, samples)[0] * JOB_SECONDS)
    for _ in range(ROUNDS):
        rates = {name: peers.native_peer(name, binary, model.stem)[1] for name, binary in binaries.items()}
        python_name, rates["python"], _ = peers.python_peer(model.stem)
        rates["ulam"], rates["memory"] = run_ulam(model, samples)
        rates["ulam avx2"], _ = run_ulam(model, samples * 2 // 3, DOTNET_EnableAVX512="0")
        best = {name: max(rate, best.get(name, 0)) for name, rate in rates.items()}
    return best, python_name


def main():
    with tempfile.TemporaryDirectory() as folder:
        binaries = {
            "c++": peers.build(f"{folder}/native", "-march=native", "-mprefer-vector-width=512"),
            "c++ avx2": peers.build(f"{folder}/avx2", "-march=x86-64-v3"),
        }
        measured = {model.stem: measure(model, binaries) for model in MODELS}

    rows, ratios = [], []
    for name, (rates, python_name) in measured.items():
        ratios.append([rates["ulam"] / rates["c++"], rates["ulam"] / rates["python"], rates["ulam avx2"] / rates["c++ avx2"]])
        thousands = [f"{rates[tool] / 1000:,.0f}" for tool in ("ulam", "c++", "python", "ulam avx2")]
        thousands[2] += " (Numba)" if python_name == "numba" else ""
        rows.append([name, *thousands, *(f"{ratio:.2f}" for ratio in ratios[-1]), f"{rates['memory']:.0f}"])
    for title, summarise in (("Geometric mean", statistics.geometric_mean), ("Worst", min)):
        rows.append([title, "", "", "", "", *(f"{summarise(column):.2f}" for column in zip(*ratios)), ""])
    print("Thousands of samples a second on one thread\n")
    table(["Model", "Ulam", "C++", "NumPy or Numba", "Ulam, AVX2", "Ulam / C++", "Ulam / Python", "Ulam / C++, AVX2", "Peak MB"], rows)


if __name__ == "__main__":
    print_hardware()
    main()
