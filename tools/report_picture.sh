#!/usr/bin/env bash
# Makes docs/report.png: the top of a real report, as headless Chromium draws it.
# Usage: tools/report_picture.sh PATH_OF_ULAM
set -euo pipefail

if [[ $# -ne 1 ]] || ! ulam=$(command -v "$1"); then
  echo "usage: $0 PATH_OF_ULAM" >&2
  exit 2
fi
if ! chromium=$(command -v chromium); then
  echo "chromium is not on PATH; on Debian, install the package 'chromium'" >&2
  exit 2
fi

ulam=$(realpath "$ulam")
picture=$(cd "$(dirname "$0")/.." && pwd)/docs/report.png
max_bytes=150000

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The job must not land among the user's own, or on their cluster.
export ULAM_HOME=$scratch/home
unset ULAM_CLUSTER
"$ulam" examples aggregate-loss > aggregate-loss.ulam
"$ulam" run aggregate-loss.ulam --quantiles 0.5,0.995 --report report.html

flags=(
  --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync
  --user-data-dir="$scratch/profile" --hide-scrollbars
  # The height ends the picture just below the plots.
  --window-size=1100,790
)
if [[ $EUID -eq 0 ]]; then
  # Chromium does not start as root with its sandbox on.
  flags+=(--no-sandbox)
fi
if ! "$chromium" "${flags[@]}" --screenshot=report.png "file://$scratch/report.html" 2> chromium.log || [[ ! -s report.png ]]; then
  cat chromium.log >&2
  exit 1
fi

bytes=$(wc -c < report.png)
if ((bytes > max_bytes)); then
  echo "the picture has $bytes bytes, which is over the limit of $max_bytes" >&2
  exit 1
fi
cp report.png "$picture"
echo "Wrote $picture ($bytes bytes)."
