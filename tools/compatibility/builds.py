"""Builds the command in artifacts/compatibility/: today's each time, and a release's once, from its commit."""
import shutil
import subprocess
from pathlib import Path

from releases import Release
from report import CannotCheck

ROOT = Path(__file__).resolve().parents[2]
CACHE = ROOT / "artifacts" / "compatibility"

# A build server would outlive this script.
COMMAND_PROJECT = ["src/Client", "--configuration", "Release", "--disable-build-servers"]


def build_today() -> Path:
    """Published code is compiled ahead of time, which nearly halves each of the many starts."""
    _run(["dotnet", "publish", *COMMAND_PROJECT, "--output", str(CACHE / "today")], ROOT)
    return CACHE / "today" / "ulam"


def build_release(release: Release) -> Path:
    built = CACHE / release.commit / "command"
    if not built.exists():
        source = unpack(release)
        partial = _empty_folder(built.with_suffix(".partial"))

        # A release cannot be changed to satisfy a later SDK's analyzers or a later advisory on a package.
        leniently = ["-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false"]
        _run(["dotnet", "build", *COMMAND_PROJECT, *leniently, "--output", str(partial)], source)
        partial.rename(built)
    return built / "ulam"


def unpack(release: Release) -> Path:
    """The folder with the release's source."""
    source = CACHE / release.commit / "source"
    if not source.exists():
        lookup = subprocess.run(["git", "cat-file", "-e", f"{release.commit}^{{commit}}"], cwd=ROOT, capture_output=True)
        if lookup.returncode != 0:
            raise CannotCheck(f"this clone lacks the released commit {release.commit}; if it is shallow, run: git fetch --unshallow")
        partial = _empty_folder(source.with_suffix(".partial"))
        archive = partial.with_suffix(".tar")
        _run(["git", "archive", "--output", str(archive), release.commit], ROOT)
        shutil.unpack_archive(archive, partial)
        archive.unlink()
        partial.rename(source)
    return source


def _empty_folder(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def _run(command: list[str], folder: Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise CannotCheck(f"'{' '.join(command)}' failed in {folder}:\n{done.stdout}{done.stderr}")
