#!/usr/bin/env python3
"""Makes the results in jinja-cases.jsonl again, from Jinja 3.1 itself. Needs Python 3.11 and Jinja2.

Each line is [template, output], or [template, {"error": the exception's class}]. To add a case, add a line
with its template alone, and run this. The files that the cases use are in jinja-files/.
"""

import json
import tomllib
from pathlib import Path

import jinja2

RESOURCES = Path(__file__).resolve().parent.parent / "resources"
CASES = RESOURCES / "jinja-cases.jsonl"
FILES = RESOURCES / "jinja-files"


def result(template):
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(FILES))
    environment.globals.update(tomllib.loads((FILES / "_data.toml").read_text("utf-8")))
    try:
        return environment.from_string(template).render()
    except Exception as error:
        return {"error": type(error).__name__}


templates = [json.loads(line)[0] for line in CASES.read_text("utf-8").split("\n") if line]
lines = [json.dumps([template, result(template)], ensure_ascii=False) + "\n" for template in templates]
CASES.write_text("".join(lines), "utf-8", newline="\n")
print(f"Made {len(lines)} cases with Jinja {jinja2.__version__}")
