#!/bin/sh
# Runs a selection of Debian's dieharder on 1,024 interleaved substreams. Each test reads a seed of its own, its number plus one.
# Usage: bench/dieharder.sh ULAM [GENERATOR]
set -eu
for test in 0 1 2 3 4 8 9 10 11 12 13 15 16 100 101 102 202 204 205 206 207 208 209 5 6 7 17; do
    "$1" rng dump --generator "${2:-philox}" --seed $((test + 1)) --interleave 1024 --format raw |
        dieharder -g 200 -d "$test" | grep -E 'PASSED|WEAK|FAILED'
done
