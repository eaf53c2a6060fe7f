"""The release's examples work with today's command."""
import re
import shutil
from pathlib import Path

from releases import Release
from report import CannotCheck, Report, side_by_side
from ulam import DONE, Outcome, Ulam

RUN_LINE = re.compile(r"^# Run: ulam (.+)$", re.MULTILINE)


def check_examples(release: Release, examples: Path, released: Ulam, today: Ulam, report: Report) -> None:
    shutil.copytree(examples, today.folder, dirs_exist_ok=True)
    commands = [command for model in sorted(examples.glob("*.ulam")) for command in RUN_LINE.findall(model.read_text(encoding="utf-8"))]
    if not commands:
        raise CannotCheck(f"no model in {examples} has a '# Run:' line")

    def check(before: Outcome) -> None:
        now = today.run(before.command)
        report.add(f"example: {before.command}", now.faults_against(before, release.leeway_for(before.command)))

    # All of the release's runs come first, since it may refuse a store that a later version has written to.
    side_by_side(check, side_by_side(lambda command: released.run(command).require_exit(DONE), commands))
