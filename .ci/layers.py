#!/usr/bin/env python3
"""Check that the engine knows neither product, and that neither product knows the other.

A name that a crate's root imports or re-exports counts as the module that it comes from.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LIBRARY, COMMAND = Path("src/lib.rs"), Path("src/bin/startrain/main.rs")
CONTEST, RAILWAY = {"contest", "text"}, {"railway", "gtfs"}
# The modules that the code in each folder must not name.
FORBIDDEN = {
    "src/engine": CONTEST | RAILWAY,
    "src/contest": RAILWAY,
    "src/railway": CONTEST,
    "src/gtfs": CONTEST,
    "src/bin/startrain/contest": RAILWAY,
    "src/bin/startrain/railway": CONTEST,
}

# Planted code, by the file that it is said to be in. The check must object to each.
CONTROLS = [
    ("src/engine/meal.rs", "use crate::railway::Railway;"),
    ("src/engine/meal.rs", "use crate::*;"),
    ("src/railway/mod.rs", "use super::Timetable;"),
    ("src/railway/call.rs", "use crate::{\n    engine::{error, meal},\n    Query,\n};"),
    ("src/gtfs/rows.rs", "let _ = crate::arena_bytes(1, 0, 0);"),
    ("src/bin/startrain/railway/plan.rs", "use startrain::{Meal, Scan};"),
    ("src/bin/startrain/railway/plan.rs", "use crate::solve;"),
]


def code(source: str) -> str:
    """The source without its strings and comments, on the same lines."""
    noise = r"""'\\?"'|r(#+)".*?"\1|"(?:\\.|[^"\\])*"|//[^\n]*"""
    return re.sub(noise, lambda found: "\n" * found[0].count("\n"), source, flags=re.DOTALL)


def origins(root: Path) -> dict[str, str]:
    """For each name that a root imports, the module that it comes from."""
    imports = re.findall(r"\buse (?:crate::)?(\w+)::([^;]*;)", code(root.read_text()))
    return {name: module for module, tree in imports for name in re.findall(r"(\w+)\s*[,};]", tree)}


def heads(path: str) -> Iterator[str]:
    """The first name of the path that this text starts with, or of each path in its braces."""
    depth, before = 0, "{"
    for token in (found[0] for found in re.finditer(r"\w+|\S", path)):
        depth += {"{": 1, "}": -1}.get(token, 0)
        if depth <= 1 and before in "{," and token not in "{},":
            yield token
        if depth == 0:
            return
        before = token


def faults(file: Path, source: str) -> Iterator[str]:
    forbidden = next(names for folder, names in FORBIDDEN.items() if file.is_relative_to(folder))
    own = COMMAND if file.is_relative_to(COMMAND.parent) else LIBRARY
    depth = len(file.relative_to(own.parent).parts) - (file.name == "mod.rs")
    text = code(source)
    for path in re.finditer(rf"\b(?:crate::|(startrain::)|(?:super::){{{depth},}})", text):
        modules = origins(LIBRARY if path[1] else own)
        # In an inline module, it takes one `super` more to reach the root.
        if path[0] == depth * "super::" and re.search(r"\bmod \w+ \{", text[: path.start()]):
            continue
        for name in heads(text[path.end() :]):
            if name == "*" or modules.get(name, name) in forbidden:
                line = text.count("\n", 0, path.start()) + 1
                yield f"{file}:{line}: this folder must not use {path[0]}{name}"


def check() -> Iterator[str]:
    for name, source in CONTROLS:
        if not any(faults(Path(name), source)):
            yield f"the check of the layers misses this in {name}: {source}"
    for folder in FORBIDDEN:
        files = sorted(Path(folder).rglob("*.rs"))
        if not files:
            yield f"{folder} has no code to check"
        for file in files:
            yield from faults(file, file.read_text())


if __name__ == "__main__":
    sys.exit("\n".join(check()) or None)
