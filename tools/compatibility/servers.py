"""Redis and a silo on loopback, each for the length of a with-block."""
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from report import CannotCheck
from ulam import HANG_SECONDS, Ulam

LOOPBACK = "127.0.0.1"


@contextmanager
def redis_server(folder: Path) -> Iterator[str]:
    """Gives its address."""
    if shutil.which("redis-server") is None:
        raise CannotCheck("redis-server is not installed")
    [port] = _free_ports(1)
    log = folder / "redis.log"
    command = ["redis-server", "--bind", LOOPBACK, "--port", str(port), "--save", "", "--appendonly", "yes"]
    with log.open("w") as output, subprocess.Popen(command, cwd=folder, stdout=output, stderr=output, text=True) as process:
        try:
            _await_line(process, log, "Ready to accept connections")
            yield f"{LOOPBACK}:{port}"
        finally:
            process.kill()


@contextmanager
def silo(ulam: Ulam, redis: str) -> Iterator[str]:
    """Gives its gateway's address. It ends as in an upgrade, by SIGTERM."""
    silo_port, gateway_port = _free_ports(2)
    log = ulam.folder / f"silo-{silo_port}.log"
    command = f"serve --redis {redis} --advertise {LOOPBACK} --silo-port {silo_port} --gateway-port {gateway_port} --http-port 0"
    with log.open("w") as output, ulam.start(command, stderr=output) as process:
        _await_line(process, log, "is ready")
        yield f"{LOOPBACK}:{gateway_port}"
        process.terminate()
        process.wait(HANG_SECONDS)


def _free_ports(count: int) -> list[int]:
    listeners = [socket.create_server((LOOPBACK, 0)) for _ in range(count)]
    ports = [listener.getsockname()[1] for listener in listeners]
    for listener in listeners:
        listener.close()
    return ports


def _await_line(process: "subprocess.Popen[str]", log: Path, text: str) -> None:
    deadline = time.monotonic() + HANG_SECONDS
    while text not in (logged := log.read_text(encoding="utf-8", errors="replace")):
        if process.poll() is not None or time.monotonic() > deadline:
            raise CannotCheck(f"{process.args!r} did not start:\n{logged}")
        time.sleep(0.1)
