#!/usr/bin/env python3
"""Millions of samples a second on one thread with each generator, for a model with one draw and one with many."""
from harness import BENCH, print_hardware, table, ulam

GENERATORS = ["philox", "mrg32k3a", "mcg128"]


def rate(model, generator):
    line = ["run", BENCH / "models" / f"{model}.ulam", "--generator", generator, "--threads", 1, "--time", "3s"]
    return f"{max(result['samples'] / result['timing']['seconds'] for result in (ulam(*line), ulam(*line))) / 1e6:.3g}"


print_hardware()
table(["Model", *GENERATORS], [[model, *(rate(model, generator) for generator in GENERATORS)] for model in ("european", "asian")])
