"""Runs checks side by side, and prints and counts their verdicts."""
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each command keeps about one core busy, and some have deadlines of their own.
COMMANDS_AT_ONCE = 2
DIFFERENCES_SHOWN = 10


class CannotCheck(Exception):
    """A step failed that later steps build on."""


def side_by_side(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(COMMANDS_AT_ONCE) as pool:
        return list(pool.map(work, items))


class Report:
    def __init__(self) -> None:
        self._verdicts: list[bool] = []

    @property
    def held(self) -> int:
        return self._verdicts.count(True)

    @property
    def broken(self) -> int:
        return self._verdicts.count(False)

    def add(self, claim: str, faults: list[str]) -> None:
        self._verdicts.append(not faults)
        lines = [f"{'BROKEN' if faults else 'ok':6} {claim}", *faults[:DIFFERENCES_SHOWN]]
        if len(faults) > DIFFERENCES_SHOWN:
            lines.append(f"and {len(faults) - DIFFERENCES_SHOWN} more")

        # One write, so that the lines of two checks do not mix.
        print("\n         ".join(lines) + "\n", end="", flush=True)
