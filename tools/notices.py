"""Writes THIRD-PARTY-NOTICES.txt from the packages that a build of the command ships.

    dotnet build src/Client -c Release && python3 tools/notices.py

It takes the Apache licence's text from Debian's /usr/share/common-licenses, and needs npm for the dashboard's notices.
"""
import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from dashboard_notices import dashboard_notices

ROOT = Path(__file__).resolve().parent.parent
MIT = """Permission is hereby granted, free of charge, to any person obtaining a copy of this software and associated
documentation files (the "Software"), to deal in the Software without restriction, including without limitation the
rights to use, copy, modify, merge, publish, distribute, sublicense, and/or sell copies of the Software, and to permit
persons to whom the Software is furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all copies or substantial portions of the
Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT NOT LIMITED TO THE
WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE AUTHORS OR
COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR
OTHERWISE, ARISING FROM, OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE SOFTWARE."""
LICENCES = {"MIT": MIT, "Apache-2.0": Path("/usr/share/common-licenses/Apache-2.0").read_text()}


def shipped():
    """Each package that puts a file into the command's folder, with the folder that it was restored to."""
    listed = subprocess.check_output(["dotnet", "nuget", "locals", "global-packages", "--list"], text=True)
    cache = Path(listed.split(": ", 1)[1].strip())
    deps = json.loads((ROOT / "artifacts/bin/Client/release/ulam.deps.json").read_text())
    for key, assets in deps["targets"][deps["runtimeTarget"]["name"]].items():
        if deps["libraries"][key]["type"] == "package" and assets.keys() & {"runtime", "native", "runtimeTargets"}:
            yield key.split("/")[0], cache / deps["libraries"][key]["path"]


def notices_in(file):
    """The notices of a file, one by one, since the packages of .NET itself share most of theirs."""
    text = file.read_text(encoding="utf-8-sig")
    if file.suffix == ".rtf":
        text = re.sub(r"\{\\(fonttbl|colortbl|\*).*|\\[a-z]+-?\d* ?|[{}\0]", "", text)
    return [part.strip() for part in re.split(r"(?m)^(?=License notice for )", text)]


def main():
    holders, own_texts = {}, {}
    for name, folder in sorted(shipped()):
        spec = ElementTree.parse(next(folder.glob("*.nuspec")))
        licence = spec.find(".//{*}license")
        usual = [choice for choice in licence.text.split(" OR ") if choice in LICENCES]
        terms, files = (usual[0], []) if usual else (f"{licence.text}, below", [next(folder.glob("LICENSE*"))])
        holder = spec.findtext(".//{*}copyright") or f"Copyright {spec.findtext('.//{*}authors')}"
        holders.setdefault(f"{' '.join(holder.split())}\nLicence: {terms}", []).append(name)
        for file in files + sorted(file for file in folder.iterdir() if "notice" in file.name.lower()):
            for notice in notices_in(file):
                own_texts.setdefault(notice, name)

    sections = [("Packages", "\n\n".join("\n".join(names + [terms]) for terms, names in holders.items()))]
    sections += [("Sobol direction numbers", next((ROOT / "src/Numerics/Designs").glob("*.CREDIT")).read_text())]
    sections += [("Inside Orleans' dashboard", dashboard_notices(ROOT / "artifacts/bin/Client/release/Orleans.Dashboard.dll"))]
    sections += [(f"The {name} licence", text) for name, text in LICENCES.items()]
    for name in dict.fromkeys(own_texts.values()):
        sections += [(f"Notices that come with {name} and others", "\n\n".join(text for text, first in own_texts.items() if first == name))]
    text = "Ulam ships with the following work of others.\n"
    text += "".join(f"\n\n== {title} ==\n\n{body.rstrip()}\n" for title, body in sections)
    (ROOT / "THIRD-PARTY-NOTICES.txt").write_text("".join(line.rstrip() + "\n" for line in text.splitlines()))


if __name__ == "__main__":
    main()
