"""Reads releases.txt."""
from dataclasses import dataclass
from pathlib import Path

from comparison import Leeway
from corrections import CORRECTIONS, Correction
from report import CannotCheck

# The id and the time differ between any two runs of a job, and messages may be reworded.
NEVER_FIXED = ["job", "timing", "error", "warnings.*.message"]


@dataclass(frozen=True)
class Release:
    commit: str
    corrections: list[Correction]

    def leeway_for(self, command: str) -> Leeway:
        """The fields whose values may differ when this command is run anew with today's code."""
        corrected = [field for correction in self.corrections if correction.applies_to(command) for field in correction.fields]
        return NEVER_FIXED + corrected


def read_releases() -> list[Release]:
    releases = []
    for line in Path(__file__).with_name("releases.txt").read_text(encoding="utf-8").splitlines():
        if not line.strip() or line.startswith("#"):
            continue
        commit, *names = line.split()
        if unknown := [name for name in names if name not in CORRECTIONS]:
            raise CannotCheck(f"releases.txt names corrections that corrections.py lacks: {', '.join(unknown)}")
        releases.append(Release(commit, [CORRECTIONS[name] for name in names]))
    if not releases:
        raise CannotCheck("releases.txt lists no release")
    return releases
