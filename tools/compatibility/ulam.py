"""Runs one build of the command, as a user would."""
import json
import os
import shlex
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

from comparison import EXACT, Json, Leeway, differences
from report import CannotCheck

# Exit codes.
DONE, FAILED = 0, 1

# Only a hang takes this long, even on a loaded machine.
HANG_SECONDS = 300

# What a job is and how it ended, which no correction of its figures may change.
BEYOND_LEEWAY = ["format", "kind", "state", "stop", "seed", "generator", "confidence"]


@dataclass(frozen=True)
class Outcome:
    command: str
    exit_code: int
    output: str
    error: str

    @property
    def json(self) -> dict[str, Json]:
        """Empty if the command printed none."""
        try:
            printed: dict[str, Json] = json.loads(self.output)
        except json.JSONDecodeError:
            return {}
        return printed

    @property
    def job(self) -> str:
        return str(self.json["job"])

    @property
    def jobs(self) -> dict[str, Json]:
        """What 'ulam jobs' listed, by id."""
        listed = self.json.get("jobs")
        return {str(job["job"]): job for job in listed if isinstance(job, dict)} if isinstance(listed, list) else {}

    def require_exit(self, expected: int) -> "Outcome":
        if self.exit_code != expected or not self.json:
            raise CannotCheck(f"'ulam {self.command}' should print JSON and exit with {expected}, but gave {self.exit_code}:\n{self.error}")
        return self

    def faults(self, exit_code: int, expected: Json, leeway: Leeway) -> list[str]:
        if self.exit_code != exit_code or not self.json:
            return [f"'ulam {self.command}' should print JSON and exit with {exit_code}, but gave {self.exit_code}: {self.error.strip()}"]
        return differences(expected, self.json, leeway)

    def faults_against(self, released: "Outcome", leeway: Leeway) -> list[str]:
        fixed = {field: value for field, value in released.json.items() if field in BEYOND_LEEWAY}
        return self.faults(released.exit_code, released.json, leeway) or differences(fixed, self.json, EXACT)


@dataclass(frozen=True)
class Ulam:
    program: Path

    folder: Path
    """Where it runs. Its embedded jobs are stored there too."""

    gateway: str | None = None

    def on_cluster(self, gateway: str) -> "Ulam":
        return replace(self, gateway=gateway)

    def run(self, command: str) -> Outcome:
        with self.start(f"{command} --json") as process:
            try:
                output, error = process.communicate(timeout=HANG_SECONDS)
            except subprocess.TimeoutExpired:
                process.kill()
                return Outcome(command, process.wait(), "", f"it had not ended after {HANG_SECONDS} s")
            return Outcome(command, process.returncode, output, error)

    @contextmanager
    def start(self, command: str, stderr: int | IO[str] = subprocess.PIPE) -> Iterator["subprocess.Popen[str]"]:
        """The process is killed if it outlasts the block."""
        with subprocess.Popen(
            [str(self.program), *shlex.split(command)], cwd=self.folder, env=self._environment(),
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=stderr, encoding="utf-8",
        ) as process:
            try:
                yield process
            finally:
                process.kill()

    def _environment(self) -> dict[str, str]:
        # The user's own settings could lead to a real cluster or collector.
        inherited = {name: value for name, value in os.environ.items() if name.split("_")[0] not in ("ULAM", "OTEL", "TRACEPARENT")}
        cluster = {"ULAM_CLUSTER": self.gateway} if self.gateway else {}
        return inherited | cluster | {"ULAM_HOME": str(self.folder / "home"), "ULAM_THREADS": "1", "TERM": "xterm"}
