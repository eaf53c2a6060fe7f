"""The notices for the scripts, styles and fonts inside Orleans' dashboard, whose package has none. It needs npm."""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

# What the dashboard's package.json asks for, and what Mermaid has built in. A full version is one that the bundle states.
PACKAGES = """@fortawesome/fontawesome-free@7 admin-lte@4 bootstrap@5 chart.js@4.5.1 eventthing@1 humanize-duration@3 mermaid@11.16.1
react@18.3.1 react-dom@18.3.1 react-chartjs-2@5 js-yaml@4.1.1 langium@4.2.0""".split()
INTRODUCTION = """Orleans.Dashboard.dll holds a web page that is built from these npm packages. The list has all that they depend on,
of which the page leaves some out. Where a package offers a choice of licences, Ulam takes Apache-2.0."""


def bundled(assembly):
    """The packages that the source map inside the assembly names. A resource has its length before it."""
    data = assembly.read_bytes()
    start = data.index(b'{"version":3')
    source_map = json.loads(data[start:start + int.from_bytes(data[start - 4:start], "little")])
    paths = source_map["sources"] + re.findall(r"node_modules/\.pnpm/\S+", "\n".join(filter(None, source_map["sourcesContent"])))
    return {re.findall(r"node_modules/((?:@[^/]+/)?[^/]+)", path)[-1] for path in paths if "node_modules/" in path}


def licences():
    """Each installed package's name and licence text."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["npm", "install", "--prefix", folder, "--ignore-scripts", "--no-audit", "--silent", *PACKAGES], check=True)
        for path in json.loads(Path(folder, "package-lock.json").read_text())["packages"]:
            if path.startswith("node_modules/") and "@types/" not in path:
                spec = json.loads(Path(folder, path, "package.json").read_text())
                files = sorted(file for file in Path(folder, path).iterdir() if re.fullmatch(r"(?i)licen[cs]e(\.\w+)?", file.name))
                text = files[0].read_text().strip() if files else f"Licence: {spec['license']}. Its package has no text of it."
                yield spec["name"], text


def dashboard_notices(assembly):
    by_text = {}
    for name, text in sorted(set(licences())):
        by_text.setdefault(text, []).append(name)
    if missing := bundled(assembly) - {name for names in by_text.values() for name in names}:
        sys.exit(f"The dashboard also holds {', '.join(sorted(missing))}; add them to PACKAGES.")
    return "\n\n".join([INTRODUCTION] + [f"-- {', '.join(names)} --\n\n{text}" for text, names in by_text.items()])
