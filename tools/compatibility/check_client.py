"""The release's client works with today's silo, and gets what it got from the release's own."""
from check_stored_jobs import StoredJobs, draws_file, save_draws
from comparison import EXACT, FIELDS_ONLY, Json, differences
from kinds import KINDS, Kind
from releases import Release
from report import Report, side_by_side
from ulam import DONE, Outcome, Ulam


def check_client(release: Release, client: Ulam, stored: StoredJobs, report: Report) -> None:
    def submit(name: str, command: str, before: Outcome) -> Outcome:
        now = client.run(command)
        report.add(f"released client: submits {name}", now.faults_against(before, release.leeway_for(command)))
        return now

    def check_kind(kind: Kind) -> Outcome:
        before = stored.finished[kind]
        submitted = submit(kind.name, kind.command(kind.short), before)
        if submitted.json:
            status = client.run(f"status {submitted.job}")
            faults = status.faults(DONE, stored.listing.jobs[before.job], FIELDS_ONLY)
            progress = {field: submitted.json[field] for field in ("job", "kind", "state", "samples")}
            report.add(f"released client: status of {kind.name}", faults or differences(progress, status.json, EXACT))

            result = client.run(f"result {submitted.job} --report {submitted.job}.html" + save_draws(kind, "client"))
            report.add(f"released client: result of {kind.name}", result.faults_against(submitted, EXACT) or lost_draws(kind, client))
        return submitted

    submitted = side_by_side(check_kind, KINDS)
    submitted += side_by_side(lambda before: submit(f"a failing {before.json['kind']}", before.command, before), stored.failed)
    states: Json = {job.job: {"kind": job.json["kind"], "state": job.json["state"]} for job in submitted if job.json}
    report.add("released client: lists its jobs", differences(states, client.run("jobs").jobs, EXACT))


def lost_draws(kind: Kind, client: Ulam) -> list[str]:
    """Today's silo may draw other values, but the file must have the same columns and as many rows."""
    if not kind.has_draws:
        return []
    before, now = ((client.folder / draws_file(kind, reader)).read_text(encoding="utf-8").splitlines() for reader in ("released", "client"))
    return differences({"columns": before[0], "rows": len(before)}, {"columns": now[0], "rows": len(now)}, EXACT)
