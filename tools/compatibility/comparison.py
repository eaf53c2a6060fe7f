"""Compares today's JSON with a release's. The examples here are tests: python3 -m doctest tools/compatibility/comparison.py"""
from collections.abc import Iterator
from typing import TypeAlias

Json: TypeAlias = dict[str, "Json"] | list["Json"] | str | float | bool | None

Leeway: TypeAlias = list[str]
"""The fields that must remain but may have other values, such as "outputs.*.se". A path covers all that lies below it."""

EXACT: Leeway = []
FIELDS_ONLY: Leeway = ["*"]


def differences(released: Json, today: Json, leeway: Leeway) -> list[str]:
    """What today's JSON has lost or changed. It may add fields.

    >>> differences({"mean": 0.1}, {"mean": 0.1, "new": 1}, EXACT)
    []
    >>> differences({"y": {"mean": 0.1, "se": 1}}, {"y": {"mean": 0.10000000000000002, "se": 2}}, ["*.se"])
    ['y.mean was 0.1 and is 0.10000000000000002']
    >>> differences({"interval": [1, 2]}, {"interval": [1]}, EXACT)
    ['interval had 2 items and has 1']

    Leeway lets a value change, but not vanish or take another type. Only warnings may come and go.

    >>> differences({"se": 1, "sd": 1, "min": 1, "error": "x", "levels": [1]}, {"sd": "1", "min": None, "error": "", "levels": []}, ["*"])
    ['se is missing', "sd was 1 and is '1'", "error was 'x' and is ''", 'levels had 1 items and has 0']
    >>> differences({"warnings": [{"code": "a"}]}, {"warnings": []}, ["warnings"])
    []
    """
    return list(_compare("", released, today, leeway))


def _compare(path: str, released: Json, today: Json, leeway: Leeway) -> Iterator[str]:
    may_change = any(_covers(pattern, path) for pattern in leeway)
    if isinstance(released, dict) and isinstance(today, dict):
        for name, value in released.items():
            field = f"{path}.{name}" if path else name
            if name in today:
                yield from _compare(field, value, today[name], leeway)
            else:
                yield f"{field} is missing"
    elif isinstance(released, list) and isinstance(today, list):
        may_have_this_length = may_change and (len(today) > 0 or path == "warnings")
        if len(released) != len(today) and not may_have_this_length:
            yield f"{path} had {len(released)} items and has {len(today)}"
        for index, (released_item, today_item) in enumerate(zip(released, today)):
            yield from _compare(f"{path}.{index}", released_item, today_item, leeway)
    elif released != today and not (may_change and _is_same_sort(released, today)):
        yield f"{path} was {released!r} and is {today!r}"


def _covers(pattern: str, path: str) -> bool:
    """
    >>> [_covers("outputs.*.interval", path) for path in ("outputs.y.interval.0", "outputs.y.quantiles.0.interval", "outputs.y")]
    [True, False, False]
    """
    wanted, names = pattern.split("."), path.split(".")
    return len(wanted) <= len(names) and all(part in ("*", name) for part, name in zip(wanted, names))


def _is_same_sort(released: Json, today: Json) -> bool:
    if isinstance(released, (dict, list)):
        return False

    # The command prints null for whatever is undefined, such as the error of a single sample.
    if released is None or today is None:
        return True
    if isinstance(released, str):
        return isinstance(today, str) and today != ""
    return isinstance(today, (int, float))
