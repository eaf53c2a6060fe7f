#!/usr/bin/env bash
# Writes a store for MigrationTests with the given build of the command. Usage: make-methods-store.sh ULAM OUTPUT.db
# It holds a completed job of each method, and then three killed ones. A job's seed is its number.
set -euo pipefail
ulam=$(realpath "$1") output=$(realpath "$2")
ULAM_HOME=$(mktemp -d)
export ULAM_HOME
trap 'rm -rf "$ULAM_HOME"' EXIT
unset ULAM_CLUSTER
cd "$ULAM_HOME"

printf '%s\n' 'input k = 1' 'z[1..2] ~ normal(0, 1)' 'output y = exp(z[1]) - (k - 2)^2' 'output rare = z[2] > 3' > plain.ulam
printf '%s\n' 'z[1..100] ~ normal(0, 1)' 'output z' > wide.ulam
printf '%s\n' 'x ~ normal(0, 1)' 'observe 1 ~ normal(x, 1)' 'output x' > posterior.ulam
printf '%s\n' 'p ~ beta(1, 1)' 'k ~ binomial(5, p)' 'match k to 2' 'output p' > matched.ulam
printf '%s\n' 'input x = [1, 4, 2, 8, 5, 7, 3, 9]' 'output m = mean(x)' > sample.ulam
printf '%s\n' 'a ~ uniform(0, 7)' 'output y = pdf(von_mises(0, 1), a)' > angle.ulam

"$ulam" run plain.ulam --seed 1 --samples 5000
"$ulam" run wide.ulam --seed 2 --samples 5000
"$ulam" run plain.ulam --seed 3 --samples 4096 --design sobol
"$ulam" run plain.ulam --seed 4 --samples 4096 --design stratified --allocation optimal
"$ulam" run plain.ulam --seed 5 --samples 4096 --tilt rare
"$ulam" run angle.ulam --seed 6 --samples 4096
"$ulam" infer posterior.ulam --seed 7 --draws 500
"$ulam" infer posterior.ulam --seed 8 --samples 2000 --sampler importance
"$ulam" infer matched.ulam --seed 9 --samples 2000 --sampler abc
"$ulam" bootstrap sample.ulam --seed 10 --samples 500
killed() { timeout --signal KILL 4 "$ulam" "$@" --threads 1 || [ $? = 137 ]; }
killed infer posterior.ulam --seed 11 --draws 1e5 --thin 1e4
killed run plain.ulam --seed 12 --samples 1e12 --tilt rare
killed optimize plain.ulam --seed 13 --over k=0..5 --maximize y --steps 1e8 --samples 100

rm -f "$output"
python3 -c 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).execute("VACUUM INTO ?", [sys.argv[2]])' "$ULAM_HOME/jobs.db" "$output"
