"""What the benchmarks share: Release builds, timed runs of the command, and Markdown tables."""
import functools
import json
import os
import pathlib
import platform
import subprocess
import tempfile

BENCH = pathlib.Path(__file__).resolve().parent
ROOT = BENCH.parent
HOME = tempfile.TemporaryDirectory()
ENVIRONMENT = {**{name: value for name, value in os.environ.items() if not name.startswith("ULAM_")}, "ULAM_HOME": HOME.name}


@functools.cache
def build(project, program):
    """Published, so that it is compiled ahead of time as the installed tool is."""
    subprocess.run(["dotnet", "publish", ROOT / project, "-c", "Release"], check=True, stdout=subprocess.DEVNULL)
    return ROOT / "artifacts" / "publish" / pathlib.Path(project).name / "release" / program


def command(*arguments):
    return [build("src/Client", "ulam"), *map(str, arguments), "--json"]


def ulam(*arguments, **variables):
    return json.loads(subprocess.check_output(command(*arguments), env={**ENVIRONMENT, **variables}))


def best_seconds(*arguments, runs=3, **variables):
    return min(ulam(*arguments, **variables)["timing"]["seconds"] for _ in range(runs))


def table(titles, rows):
    for row in [titles, ["---"] * len(titles), *rows]:
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()


def print_hardware():
    cpuinfo = pathlib.Path("/proc/cpuinfo")
    fields = dict(map(str.strip, line.split(":", 1)) for line in cpuinfo.read_text().splitlines() if ":" in line) if cpuinfo.exists() else {}
    vectors = "AVX-512" if "avx512dq" in fields.get("flags", "") else platform.machine()
    name = f"{fields.get('model name', platform.processor())}, family {fields.get('cpu family')} model {fields.get('model')}"
    print(f"{name}, {os.cpu_count()} cores, {vectors}; .NET SDK {subprocess.check_output(['dotnet', '--version'], text=True).strip()}\n")
