"""Leaves a job unfinished as a user does: watches its progress bar, and sends a signal once that has moved."""
import os
import pty
import re
import select
import signal
import termios
from contextlib import suppress

from kinds import Kind
from report import CannotCheck
from ulam import HANG_SECONDS, Outcome, Ulam

PAST_THE_START = re.compile(rb"[1-9]\d%")
ATTEMPTS = 4


def stop_midway(ulam: Ulam, kind: Kind, stop: signal.Signals) -> Outcome:
    """What the command printed of a job that has some samples and is not complete. A job that is too quick for that is made longer."""
    for attempt in range(ATTEMPTS):
        outcome = _run_until_progress(ulam, kind.command(kind.long * 2**attempt), stop)
        if outcome.json.get("state") in ("cancelled", "running") and outcome.json["samples"] != 0:
            return outcome
    raise CannotCheck(f"'ulam {outcome.command}' could not be stopped midway:\n{outcome.output}{outcome.error}")


def _run_until_progress(ulam: Ulam, command: str, stop: signal.Signals) -> Outcome:
    # The command shows its bar only on a terminal.
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 120))
    with open(screen, "rb", buffering=0), ulam.start(f"{command} --json", stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while not PAST_THE_START.search(shown) and (more := _read(screen)):
            shown += more
        process.send_signal(stop)
        while more := _read(screen):
            shown += more
        output, _ = process.communicate(timeout=HANG_SECONDS)
        return Outcome(command, process.returncode, output, shown.decode(errors="replace"))


def _read(screen: int) -> bytes:
    """Nothing once the command has ended, which Linux reports as an error."""
    if not select.select([screen], [], [], HANG_SECONDS)[0]:
        raise CannotCheck(f"a command showed nothing for {HANG_SECONDS} s")
    with suppress(OSError):
        return os.read(screen, 4096)
    return b""
