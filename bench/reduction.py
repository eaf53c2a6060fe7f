#!/usr/bin/python3
"""Times each way of reducing variance to a fixed precision, on one thread. Usage: reduction.py [methods] [levels]

A time is the job's own, pilot and compilation included. Where that would pass a few seconds it is scaled up from a shorter run, by the
square of the ratio of the half-widths, and marked with a star.
"""
import math
import sys

from harness import BENCH, print_hardware, table, ulam

LONGEST = "3s"
STRATA = ["--design", "stratified"]


def run(model, *options):
    return ulam("run", BENCH / "models" / f"{model}.ulam", "--threads", 1, *options)


def seconds_to(half_width, model, *options):
    result = run(model, "--precision", half_width, "--time", LONGEST, *options)
    output = next(iter(result["outputs"].values()))
    excess = 1 if result["stop"] == "precision" else (output["interval"][1] - output["interval"][0]) / 2 / half_width
    return result["timing"]["seconds"] * excess**2, "" if result["stop"] == "precision" else "*", output["variance_ratio"]


def compare(title, half_width, plain_seconds, runs):
    rows = []
    for name, model, *options in runs:
        seconds, mark, ratio = seconds_to(half_width, model, *options)
        plain_seconds = plain_seconds or seconds
        rows.append([name, f"{ratio:.3g}", f"{seconds:.3g}{mark}", f"{plain_seconds / seconds:.3g}"])
    table([title, "Variance ratio", "Seconds", "Times as fast"], rows)


def methods():
    option, tilt = "average-option", ["--tilt", "price"]
    compare("Asian option to ±0.0001", 1e-4, None, [
        ("plain", option),
        ("`--design antithetic`", option, "--design", "antithetic"),
        ("`--design lhs`", option, "--design", "lhs"),
        ("`--design stratified`", option, *STRATA),
        ("`control`, the geometric average's payoff", "controlled-option"),
        ("`--tilt`", option, *tilt),
        ("`--tilt --design stratified`", option, *tilt, *STRATA),
        ("and `--allocation optimal`", option, *tilt, *STRATA, "--allocation", "optimal"),
        ("`--design sobol`", option, "--design", "sobol"),
        ("`--tilt --design sobol`", option, *tilt, "--design", "sobol"),
    ])

    # Plain sampling sees no event in a benchmark's time, so its time follows from its speed and the known probability.
    chance, share, tilt = 1.1936e-9, 0.005, ["--tilt", "exceeds"]
    plain = run("rare-sum", "--time", LONGEST)
    needed = (1.96 / share) ** 2 / chance * plain["timing"]["seconds"] / plain["samples"]
    print(f"Plain sampling of the rare sum: {needed:.2g} s*\n")
    compare("Rare sum to ±0.5%", chance * share, needed, [
        ("`--tilt`", "rare-sum", *tilt),
        ("`--tilt --design stratified`", "rare-sum", *tilt, *STRATA),
        ("and `--allocation optimal`", "rare-sum", *tilt, *STRATA, "--allocation", "optimal"),
        ("`--tilt --design sobol`", "rare-sum", *tilt, "--design", "sobol"),
    ])


def levels():
    rows, first = [], None
    for error in (0.016, 0.008, 0.004, 0.002):
        result = run("euler", "--multilevel", "steps", "--precision", error)
        cost = sum(level["samples"] * level["steps"] * (1.5 if index else 1) for index, level in enumerate(result["levels"]))
        finest = result["levels"][-1]["steps"]
        single = 2 * result["outputs"]["price"]["variance"] / error**2 * finest
        first = first or (error, cost, single)
        rows.append([error, finest, f"{cost:.3g}", f"{single:.3g}", f"{result['timing']['seconds']:.2f}"])
    table(["Root mean square error", "Finest steps", "Steps taken", "Steps for one level", "Seconds"], rows)
    powers = [math.log(last / start) / math.log(first[0] / error) for last, start in [(cost, first[1]), (single, first[2])]]
    print("Cost grows as 1/error^{:.2f}, and for one level as 1/error^{:.2f}".format(*powers))


if __name__ == "__main__":
    parts = {part.__name__: part for part in (methods, levels)}
    print_hardware()
    for wanted in sys.argv[1:] or parts:
        parts[wanted]()
