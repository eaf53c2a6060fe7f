#!/usr/bin/env python3
"""Millions of samples a second on one thread with each generator, for a model with one draw and one with many."""
from harness import BENCH, print_hardware, table, ulam

GENERATORS = ["philox", "mrg32k3a", "mcg128"]


def rate(model, generator):
    result = ulam("run", BENCH / "models" / f"{model}.ulam", "--generator", generator, "--threads", 1, "--time", "2s")
    return f"{result['samples'] / result['timing']['seconds'] / 1e6:.3g}"


print_hardware()
table(["Model", *GENERATORS], [[model, *(rate(model, generator) for generator in GENERATORS)] for model in ("european", "asian")])
