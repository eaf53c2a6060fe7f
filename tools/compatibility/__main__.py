"""Holds today's code to its two promises to the users of each release in releases.txt.

1. What worked with the release still works: its examples with today's command, and its client with today's silo.
2. The jobs that it stored open whole, from SQLite and from Redis, and the unfinished ones can be finished.

    python3 tools/compatibility

It needs git, dotnet and redis-server, and exits with 1 if a promise is broken.
"""
import argparse
import signal
import sys
import tempfile
from pathlib import Path

from builds import build_release, build_today, unpack
from check_client import check_client
from check_examples import check_examples
from check_stored_jobs import check_stored_jobs, store_jobs
from kinds import copy_models
from releases import Release, read_releases
from report import CannotCheck, Report
from servers import redis_server, silo
from ulam import Ulam

PARTS = ["examples", "sqlite", "cluster"]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/compatibility", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--today", type=Path, metavar="ULAM", help="use this build of today's command, rather than build it")
    parser.add_argument("--released", type=Path, metavar="ULAM", help="use this build of the last release, and check no other release")
    parser.add_argument("--only", choices=PARTS, action="append", help="check this part alone; 'cluster' is Redis and the release's client")
    return parser.parse_args()


def check_sqlite(released: Ulam, today: Ulam, report: Report) -> None:
    stored = store_jobs(released)
    check_stored_jobs("SQLite", stored, today, report)


def check_cluster(release: Release, released: Ulam, today: Ulam, report: Report) -> None:
    """Upgrades a cluster: the release's silo stops, and today's starts on the same Redis."""
    with redis_server(today.folder) as redis:
        with silo(released, redis) as gateway:
            stored = store_jobs(released.on_cluster(gateway))
        with silo(today, redis) as gateway:
            check_stored_jobs("Redis", stored, today.on_cluster(gateway), report)
            check_client(release, released.on_cluster(gateway), stored, report)


def check_release(release: Release, released_program: Path, today_program: Path, parts: list[str], report: Report) -> None:
    with tempfile.TemporaryDirectory(prefix="ulam-compatibility-") as scratch:
        def commands_in(name: str) -> tuple[Ulam, Ulam]:
            folder = Path(scratch, name)
            copy_models(folder)
            return Ulam(released_program.resolve(), folder), Ulam(today_program.resolve(), folder)

        if "examples" in parts:
            check_examples(release, unpack(release) / "examples", *commands_in("examples"), report)
        if "sqlite" in parts:
            check_sqlite(*commands_in("sqlite"), report)
        if "cluster" in parts:
            check_cluster(release, *commands_in("cluster"), report)


def main() -> int:
    options = parse_options()

    # Both raise KeyboardInterrupt, so that the servers are stopped. A handler for Ctrl-C also keeps the commands from inheriting
    # a shell's order to ignore it.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    report = Report()
    try:
        releases = read_releases()[-1:] if options.released else read_releases()
        today = options.today or build_today()
        for release in releases:
            print(f"Release {release.commit}", flush=True)
            check_release(release, options.released or build_release(release), today, options.only or PARTS, report)
    except CannotCheck as error:
        print(f"error: {error}", file=sys.stderr)
        return 2

    print(f"{report.held} checks hold, {report.broken} are broken")
    return 1 if report.broken else 0


if __name__ == "__main__":
    sys.exit(main())
