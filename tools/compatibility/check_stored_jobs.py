"""Jobs that the release stored open whole with today's code, and the unfinished ones can be finished."""
import signal
from dataclasses import dataclass

from comparison import EXACT, FIELDS_ONLY, differences
from kinds import FAILING_COMMANDS, KINDS, PLAIN_RUN, Kind
from midway import stop_midway
from report import Report, side_by_side
from ulam import DONE, FAILED, Outcome, Ulam


@dataclass(frozen=True)
class StoredJobs:
    """What the release printed for each job that it stored."""

    finished: dict[Kind, Outcome]
    cancelled: dict[Kind, Outcome]
    failed: list[Outcome]
    listing: Outcome

    left_running: Outcome
    """A plain run that was still going when the release's process was told to end."""


def store_jobs(released: Ulam) -> StoredJobs:
    def finish(kind: Kind) -> Outcome:
        return released.run(kind.command(kind.short) + save_draws(kind, "released")).require_exit(DONE)

    finished = side_by_side(finish, KINDS)
    cancelled = side_by_side(lambda kind: stop_midway(released, kind, signal.SIGINT), KINDS)
    failed = side_by_side(lambda command: released.run(command).require_exit(FAILED), FAILING_COMMANDS)
    listing = released.run("jobs").require_exit(DONE)

    # On a cluster it runs on until the silo stops, so it comes last.
    left_running = stop_midway(released, PLAIN_RUN, signal.SIGTERM)
    return StoredJobs(dict(zip(KINDS, finished)), dict(zip(KINDS, cancelled)), failed, listing, left_running)


def check_stored_jobs(store: str, stored: StoredJobs, today: Ulam, report: Report) -> None:
    def check_finished(kind: Kind) -> None:
        before = stored.finished[kind]

        # A report reads the stored request and history, which the JSON does not need.
        now = today.run(f"result {before.job} --report {before.job}.html" + save_draws(kind, "today"))
        report.add(f"{store}: finished {kind.name} opens", now.faults_against(before, EXACT) or changed_draws(kind, today))

    def check_cancelled(kind: Kind) -> None:
        before = stored.cancelled[kind]
        report.add(f"{store}: cancelled {kind.name} opens", today.run(f"result {before.job}").faults(DONE, before.json, EXACT))
        check_end(f"cancelled {kind.name}", today.run(f"resume {before.job}"), kind)

    def check_end(name: str, ended: Outcome, kind: Kind) -> None:
        """It must end as the release's short job of that kind did, and with the same fields."""
        report.add(f"{store}: {name} is finished", ended.faults_against(stored.finished[kind], FIELDS_ONLY))

    def check_failed(before: Outcome) -> None:
        report.add(f"{store}: failed {before.json['kind']} opens", today.run(f"result {before.job}").faults_against(before, EXACT))

    report.add(f"{store}: the jobs are listed as before", differences(stored.listing.jobs, today.run("jobs").jobs, EXACT))
    check_end("a job that was left running", today.run(f"watch {stored.left_running.job}"), PLAIN_RUN)
    side_by_side(check_finished, KINDS)
    side_by_side(check_cancelled, KINDS)
    side_by_side(check_failed, stored.failed)


def save_draws(kind: Kind, reader: str) -> str:
    return f" --save-draws '{draws_file(kind, reader)}'" if kind.has_draws else ""


def draws_file(kind: Kind, reader: str) -> str:
    return f"{kind.name} by {reader}.csv"


def changed_draws(kind: Kind, today: Ulam) -> list[str]:
    if not kind.has_draws:
        return []
    before, now = ((today.folder / draws_file(kind, reader)).read_bytes() for reader in ("released", "today"))
    return [] if before == now else ["--save-draws writes other draws than the release did"]
