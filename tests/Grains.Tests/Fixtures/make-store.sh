#!/usr/bin/env bash
# Writes a store for StoredStateTests with the given build of the command. Usage: make-store.sh ULAM OUTPUT.db
# Once a release has written stores, keep its fixture and add one for the next format or numerics.
set -euo pipefail
ulam=$(realpath "$1") output=$(realpath "$2") models=$(dirname "$(realpath "$0")")
ULAM_HOME=$(mktemp -d)
export ULAM_HOME
trap 'rm -rf "$ULAM_HOME"' EXIT
unset ULAM_CLUSTER
cd "$models"

"$ulam" run stored.ulam --samples 10_001 --seed 7 --confidence 0.9 --set "weights=[[1,2],[3,4]]"
"$ulam" run stored.ulam --set "weights=[[1,2],[3,-4]]" || [ $? = 1 ]
timeout --signal KILL 4 "$ulam" run stored.ulam --precision 1e-9% --time 1d --threads 1 --set "weights=[[1,2],[3,4]]" || [ $? = 137 ]

rm -f "$output"
python3 -c 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).execute("VACUUM INTO ?", [sys.argv[2]])' "$ULAM_HOME/jobs.db" "$output"
