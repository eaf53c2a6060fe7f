#!/usr/bin/env python3
"""Times the loading of data files, the refusal of those past a limit, and a job on a large table, embedded and on two silos.

Usage: bench/data.py [load] [refuse] [job]
"""
import json
import os
import pathlib
import random
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import ExitStack

from harness import ENVIRONMENT, build, print_hardware

MODEL = """input sum_insured
input probability
input age
u ~ uniform(0, 1)
i = ceil(u * len(age))
output loss = sum_insured[i] * probability[i] * age[i]
"""
NAMES = ["sum_insured", "probability", "age"]
OFFICE = "http://schemas.openxmlformats.org"


def rows_of(count):
    draw = random.Random(1).randrange
    return [(draw(10**8) / 100, draw(1000) / 10**4, draw(18, 90)) for _ in range(count)]


def write_csv(path, rows):
    path.write_text(",".join(NAMES) + "\n" + "".join(f"{s},{p},{a}\n" for s, p, a in rows))


def write_european(path, rows):
    body = "".join(f"{s:,.2f};{100 * p:.2f}%;{a}\r\n" for s, p, a in rows).translate(str.maketrans(",.", ".,"))
    path.write_text("Policies\r\n\r\nSum Insured;Probability;Age\r\n" + body, encoding="utf-16")


def write_json(path, rows):
    path.write_text(json.dumps(dict(zip(NAMES, zip(*rows)))))


def write_xlsx(path, rows, padding=0):
    main, links = f"xmlns='{OFFICE}/spreadsheetml/2006/main'", f"{OFFICE}/officeDocument/2006/relationships"
    header = "".join(f"<c r='{column}1' t='inlineStr'><is><t>{name}</t></is></c>" for column, name in zip("ABC", NAMES))
    body = "".join(f"<row r='{n}'><c r='A{n}'><v>{s}</v></c><c r='B{n}'><v>{p}</v></c><c r='C{n}'><v>{a}</v></c></row>"
                   for n, (s, p, a) in enumerate(rows, 2))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml",
                      f"<workbook {main} xmlns:r='{links}'><sheets><sheet name='S' sheetId='1' r:id='r1'/></sheets></workbook>")
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships xmlns='{OFFICE}/package/2006/relationships'>"
                      f"<Relationship Id='r1' Type='{links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>")
        book.writestr("xl/worksheets/sheet1.xml",
                      f"<worksheet {main}><sheetData><row r='1'>{header}</row>{body}{' ' * padding}</sheetData></worksheet>")


def timed(label, *arguments, status=0):
    start = time.perf_counter()
    done = subprocess.run([ULAM, *arguments], capture_output=True, text=True, env=ENVIRONMENT)
    print(f"{label:44}{time.perf_counter() - start:7.2f} s", flush=True)
    assert done.returncode == status, done.stderr
    return done.stdout


def load():
    for count in (1, 100_000, 1_000_000):
        rows = rows_of(count)
        for name, write in [("plain.csv", write_csv), ("european.csv", write_european), ("t.json", write_json), ("t.xlsx", write_xlsx)]:
            write(pathlib.Path(name), rows)
            timed(f"check, {name}, {count:,} rows", "check", "m.ulam", "--data", name)


def refuse():
    with open("huge.csv", "wb") as file:
        file.truncate(10**9)
    write_xlsx(pathlib.Path("bomb.xlsx"), [], padding=200_000_000)
    pathlib.Path("long.csv").write_text(",".join(NAMES) + "\n" + "1200.5,0.02,40\n" * 10**7)
    for name in ("huge.csv", "bomb.xlsx", "long.csv"):
        timed(f"refusal of {name}", "check", "m.ulam", "--data", name, status=2)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return str(server.getsockname()[1])


def start(stack, ready, *command):
    log = stack.enter_context(tempfile.NamedTemporaryFile("w"))
    process = stack.enter_context(subprocess.Popen(command, stdout=log, stderr=log))
    stack.callback(process.kill)
    while ready not in (said := pathlib.Path(log.name).read_text()).lower():
        assert process.poll() is None, said
        time.sleep(0.1)


def job():
    redis, gateways = free_port(), [free_port(), free_port()]
    with ExitStack() as stack:
        start(stack, "ready to accept", "redis-server", "--bind", "127.0.0.1", "--port", redis, "--appendonly", "yes")
        for gateway in gateways:
            start(stack, "is ready", ULAM, "serve", "--redis", f"127.0.0.1:{redis}", "--threads", "1",
                  "--silo-port", free_port(), "--gateway-port", gateway, "--http-port", free_port())
        for count in (100_000, 1_000_000, 2_666_666):
            write_csv(pathlib.Path("job.csv"), rows_of(count))
            run = ["run", "m.ulam", "--data", "job.csv", "--samples", "1e7", "--json"]
            embedded = timed(f"run embedded, {count:,} rows", *run)
            clustered = timed(f"run on two silos, {count:,} rows", *run, "--cluster", f"127.0.0.1:{gateways[0]}")
            assert json.loads(embedded)["outputs"] == json.loads(clustered)["outputs"]


if __name__ == "__main__":
    PARTS = {"load": load, "refuse": refuse, "job": job}
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    ULAM = build("src/Client", "ulam")
    print_hardware()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        pathlib.Path("m.ulam").write_text(MODEL)
        for part in sys.argv[1:] or PARTS:
            PARTS[part]()
