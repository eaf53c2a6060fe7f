#!/bin/sh
# Samples a second on one thread with each generator, for a model with one draw and one with many.
# Usage: bench/generators.sh ULAM
set -eu
ULAM_HOME=$(mktemp -d)
export ULAM_HOME
trap 'rm -r "$ULAM_HOME"' EXIT
for model in european asian; do
    for generator in philox mrg32k3a mcg128; do
        "$1" run "$(dirname "$0")/models/$model.ulam" --generator $generator --threads 1 --time 2s --json | python3 -c "
import json, sys
result = json.load(sys.stdin)
print(f\"$model $generator {result['samples'] / result['timing']['seconds'] / 1e6:.1f} million\")"
    done
done
