#!/usr/bin/env python3
"""Shows that an emulated Arm processor gives the bits of this x64 one, for a job of each kind and for generated kernels.

Usage: arm_bits.py [NAME ...], where the names pick some of the jobs. It needs Debian's qemu-user, libc6-arm64-cross and
libstdc++6-arm64-cross, and downloads libssl3 for Arm into artifacts/. Each job takes about half a minute.
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compatibility.comparison import differences
from compatibility.kinds import KINDS, copy_models

ROOT = Path(__file__).resolve().parent.parent
BUILDS = ROOT / "artifacts" / "arm-bits"
CROSS_LIBRARIES = Path("/usr/aarch64-linux-gnu")

# The emulator cannot map code twice, and has no room for the heap that the runtime would reserve.
EMULATED_RUNTIME = {"DOTNET_EnableWriteXorExecute": "0", "DOTNET_GCHeapHardLimit": "0x40000000"}

# These run long enough for their kernels to be generated, and between them use every kind of access to memory.
KERNEL_JOBS = {"call-centre": 4000, "cohort": 12_000, "libor": 40_000, "life": 8000, "retirement": 40_000}

NOT_RESULTS = ["job", "timing"]


def publish(runtime: str) -> Path:
    line = ["dotnet", "publish", str(ROOT / "src" / "Client"), "-c", "Release", "-r", runtime, "--self-contained"]
    subprocess.run([*line, "-o", str(BUILDS / runtime)], check=True, stdout=subprocess.DEVNULL)
    return BUILDS / runtime / "ulam"


def fetch_openssl() -> Path:
    """Keeps package lists of its own, so the machine's stay as they are."""
    folder = BUILDS / "openssl"
    if not (folder / "usr").exists():
        (folder / "lists" / "partial").mkdir(parents=True, exist_ok=True)
        settings = ["APT::Architecture=arm64", "APT::Architectures=arm64", f"Dir::State::lists={folder / 'lists'}", f"Dir::Cache={folder}"]
        for action in (["update"], ["download", "libssl3:arm64"]):
            subprocess.run(["apt-get", "-qq", *(f"-o{setting}" for setting in settings), *action], cwd=folder, check=True)
        subprocess.run(["dpkg-deb", "-x", str(next(folder.glob("libssl3*.deb"))), str(folder)], check=True)
    return folder / "usr" / "lib" / "aarch64-linux-gnu"


def compare(name: str, command: str, native: list[str], emulated: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        folder, compiled = Path(scratch, "models"), Path(scratch, "compiled.txt")
        copy_models(folder)
        shutil.copytree(ROOT / "bench" / "models" / "production", folder, dirs_exist_ok=True)
        environment = {**os.environ, "ULAM_HOME": str(Path(scratch, "home"))}
        listing = {"DOTNET_JitDisasm": "FusedKernel", "DOTNET_JitStdOutFile": str(compiled)} if name in KERNEL_JOBS else {}
        here, there = (
            json.loads(subprocess.check_output([*start, *command.split(), "--json"], cwd=folder, env={**environment, **settings}))
            for start, settings in ((native, {}), (emulated, {**EMULATED_RUNTIME, **listing})))
        faults = differences(here, there, NOT_RESULTS)
        if listing and not (compiled.exists() and "FusedKernel" in compiled.read_text()):
            faults.append("no kernel was generated")
    print(f"{name}: {'; '.join(faults) or 'the same bits'}", flush=True)
    return not faults


def main() -> None:
    if not shutil.which("qemu-aarch64") or not (CROSS_LIBRARIES / "lib" / "libstdc++.so.6").exists():
        sys.exit("Install Debian's qemu-user, libc6-arm64-cross and libstdc++6-arm64-cross first.")

    jobs = {kind.name: kind.command(kind.short) for kind in KINDS}
    jobs |= {name: f"run {name}.ulam --threads 1 --samples {samples}" for name, samples in KERNEL_JOBS.items()}
    if unknown := set(sys.argv[1:]) - set(jobs):
        sys.exit(f"There is no job '{unknown.pop()}'. The jobs are: {', '.join(jobs)}.")

    native = [str(publish("linux-x64"))]
    emulated = ["qemu-aarch64", "-cpu", "cortex-a72", "-L", str(CROSS_LIBRARIES), "-E", f"LD_LIBRARY_PATH={fetch_openssl()}"]
    emulated.append(str(publish("linux-arm64")))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(lambda name: compare(name, jobs[name], native, emulated), sys.argv[1:] or jobs))
    sys.exit(0 if all(outcomes) else 1)


if __name__ == "__main__":
    main()
